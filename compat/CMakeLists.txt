# All that keeps programs written against release 0.1 working. docs/library.md says what is promised.

file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/compat/*.h ${PROJECT_SOURCE_DIR}/app/registration.h
    ${PROJECT_SOURCE_DIR}/core/*.h ${PROJECT_SOURCE_DIR}/games/*.h ${PROJECT_SOURCE_DIR}/generators/*.h)
set(staged ${CMAKE_CURRENT_BINARY_DIR}/tilewright)
add_custom_command(OUTPUT ${staged}/core/game.h
    COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${staged} -P ${CMAKE_CURRENT_SOURCE_DIR}/stageheaders.cmake
    DEPENDS ${headers} headers.txt stageheaders.cmake
    COMMENT "Laying out the headers to install")
add_custom_target(tilewright_headers DEPENDS ${staged}/core/game.h)
add_dependencies(tilewright tilewright_headers)
install(DIRECTORY ${staged} DESTINATION include COMPONENT libraries)
