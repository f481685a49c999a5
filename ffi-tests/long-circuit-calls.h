/* As long-calls.h, for the calls on a netlist. */

#include "long-calls.h"

/* A register in which each latch loads an input of its own. One more latch toggles, and the gates
 * form a chain. So the answer is "none", and each of its parts is long. */
static reachcert_circuit wide_circuit = REACHCERT_CIRCUIT_INIT;
static uint32_t *literals;
static reachcert_netlist *netlist;
static reachcert_circuit_certificate *circuit_proof;
static reachcert_circuit_answer *circuit_answer;
static reachcert_bytes *netlist_file, *circuit_proofs[2];

static void lay_out_circuit(uint32_t width) {
    literals = malloc((7 * (size_t)width + 3) * sizeof *literals);
    CHECK(literals);
    uint32_t *next = literals;
    wide_circuit.inputs = next;
    wide_circuit.input_count = width;
    for (uint32_t bit = 0; bit < width; bit++) {
        *next++ = 2 * (1 + bit);
    }
    wide_circuit.latches = next;
    wide_circuit.latch_count = width + 1;
    for (uint32_t bit = 0; bit <= width; bit++) {
        uint32_t latch = 2 * (1 + width + bit);
        *next++ = latch;
        *next++ = bit < width ? 2 * (1 + bit) : latch + 1;
        *next++ = 0;
    }
    /* Each gate uses the next one, so ordering them goes to the depth of the whole chain. */
    wide_circuit.gates = next;
    wide_circuit.gate_count = width;
    for (uint32_t bit = 0; bit < width; bit++) {
        uint32_t gate = 2 * (2 + 2 * width + bit);
        *next++ = gate;
        *next++ = bit + 1 < width ? gate + 2 : 1;
        *next++ = 2 * (1 + bit);
    }
}

static void set_up_circuit(uint32_t width) {
    lay_out_circuit(width);
    OK(reachcert_netlist_from_circuit(&wide_circuit, NULL, &netlist, NULL));
    OK(reachcert_netlist_export(netlist, NULL, &netlist_file, NULL));
    OK(reachcert_initialize(netlist, NULL, NULL, &circuit_answer, &circuit_proof, NULL));
    for (int encoding = REACHCERT_BINARY; encoding <= REACHCERT_JSON; encoding++) {
        reachcert_bytes **bytes = &circuit_proofs[encoding];
        OK(reachcert_circuit_certificate_encode(circuit_proof, encoding, NULL, bytes, NULL));
    }
}

static void tear_down_circuit(void) {
    reachcert_bytes_free(circuit_proofs[0]);
    reachcert_bytes_free(circuit_proofs[1]);
    reachcert_bytes_free(netlist_file);
    reachcert_circuit_answer_free(circuit_answer);
    reachcert_circuit_certificate_free(circuit_proof);
    reachcert_netlist_free(netlist);
    free(literals);
}

static inline reachcert_status read_netlist_file(const reachcert_options *options,
                                                 reachcert_netlist **made) {
    size_t length;
    const uint8_t *data = reachcert_bytes_data(netlist_file, &length);
    return reachcert_netlist_read(data, length, options, made, NULL);
}

static inline reachcert_status decode_circuit(int encoding, const reachcert_options *options,
                                              reachcert_circuit_certificate **made) {
    size_t length;
    const uint8_t *data = reachcert_bytes_data(circuit_proofs[encoding], &length);
    return reachcert_circuit_certificate_decode(netlist, data, length, options, made, NULL);
}

static inline reachcert_status initialize_both(const reachcert_options *options,
                                               reachcert_circuit_answer **made) {
    reachcert_circuit_certificate *certificate = NULL;
    reachcert_status status =
        reachcert_initialize(netlist, NULL, options, made, &certificate, NULL);
    CHECK((status == REACHCERT_OK) == (certificate != NULL));
    reachcert_circuit_certificate_free(certificate);
    return status;
}

MAKES(make_netlist, reachcert_netlist,
      reachcert_netlist_from_circuit(&wide_circuit, options, &made, NULL))
MAKES(read_netlist, reachcert_netlist, read_netlist_file(options, &made))
MAKES(export_netlist, reachcert_bytes, reachcert_netlist_export(netlist, options, &made, NULL))
MAKES(initialize, reachcert_circuit_answer, initialize_both(options, &made))
MAKES(encode_circuit, reachcert_bytes,
      reachcert_circuit_certificate_encode(circuit_proof, REACHCERT_JSON, options, &made, NULL))
MAKES(decode_binary_circuit, reachcert_circuit_certificate,
      decode_circuit(REACHCERT_BINARY, options, &made))
MAKES(decode_json_circuit, reachcert_circuit_certificate,
      decode_circuit(REACHCERT_JSON, options, &made))
MAKES(verify_circuit, reachcert_circuit_answer,
      reachcert_verify_circuit(netlist, circuit_proof,
                               reachcert_circuit_answer_question(circuit_answer), options, &made,
                               NULL))

static inline reachcert_status digest_netlist(const reachcert_options *options) {
    char hex[REACHCERT_DIGEST_SIZE];
    return reachcert_netlist_digest(netlist, options, hex, NULL);
}

/* Those that allocate much, and whose allocations may fail. */
#define CALLS_FOR_CIRCUITS                                                             \
    make_netlist, read_netlist, export_netlist, encode_circuit, decode_binary_circuit, \
        decode_json_circuit, verify_circuit
