# All that keeps programs written against release 0.1 working. docs/library.md says what is promised.

# Each of its CMake targets brought evaluation and experiments, which are now in the research library.
foreach(name core games generators registration)
    add_library(tilewright_old_${name} INTERFACE)
    target_link_libraries(tilewright_old_${name} INTERFACE tilewright_research)
    set_target_properties(tilewright_old_${name} PROPERTIES EXPORT_NAME ${name})
    install(TARGETS tilewright_old_${name} EXPORT TilewrightTargets COMPONENT libraries)
endforeach()

set(patterns api compat core games generators research)
list(TRANSFORM patterns REPLACE ".+" "${PROJECT_SOURCE_DIR}/\\0/*.h")
file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${patterns})
set(staged ${CMAKE_CURRENT_BINARY_DIR}/tilewright)
add_custom_command(OUTPUT ${staged}/core/game.h
    COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${staged} -P ${CMAKE_CURRENT_SOURCE_DIR}/stageheaders.cmake
    DEPENDS ${headers} headers.txt stageheaders.cmake
    COMMENT "Laying out the headers to install")
add_custom_target(tilewright_headers DEPENDS ${staged}/core/game.h)
add_dependencies(tilewright tilewright_headers)
install(DIRECTORY ${staged} DESTINATION include COMPONENT libraries)
