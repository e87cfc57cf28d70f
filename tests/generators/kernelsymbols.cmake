# Code built for AVX must offer the linker no function that other files could end up calling.
foreach(object ${OBJECTS})
    execute_process(COMMAND ${NM} --extern-only --defined-only --demangle ${object}
        OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
    if(NOT symbols MATCHES "Kernels")
        message(FATAL_ERROR "${object} has no kernel table")
    endif()
    string(REGEX MATCHALL "[^\n]* [TW] [^\n]*" functions "${symbols}")
    list(FILTER functions EXCLUDE REGEX "Eigen_avx")
    if(functions)
        message(FATAL_ERROR "${object} shares code with the rest of the program: ${functions}")
    endif()
endforeach()
