// Counts ticks, and remembers whether the count has wrapped around.
// It has a bug: `rst` does not clear `overflow`.
module counter (
    input clk,
    input rst,
    input tick,
    input clear,
    output reg [2:0] count,
    output reg overflow
);
  always @(posedge clk)
    if (rst) count <= 0;
    else if (tick) count <= count + 1;

  always @(posedge clk)
    if (clear) overflow <= 0;
    else if (tick && count == 7) overflow <= 1;
endmodule
