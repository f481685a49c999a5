# run(COMMAND… [OPTION…]) is execute_process for a command that must succeed.
function(run program)
  execute_process(COMMAND "${program}" ${ARGN} RESULT_VARIABLE failure)
  if(failure)
    message(FATAL_ERROR "${program} failed (${failure})")
  endif()
endfunction()
