set(CMAKE_INSTALL_MESSAGE NEVER)
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
    OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(tilewright_python NB_SUPPRESS_WARNINGS NOMINSIZE NB_DOMAIN tilewright
    native/evaluation.cpp
    native/functionmethod.cpp
    native/games.cpp
    native/generation.cpp
    native/module.cpp
)
target_link_libraries(tilewright_python PRIVATE tilewright_art)
# Its sources are compiled here, but are not ours to warn about.
target_compile_options(nanobind-static PRIVATE -w)
compile_in_groups(tilewright_python)
optimise_lightly(tilewright_python)

# The package holds an installation's share and lib. In the build folder it is made of links, for the tests.
set(package ${CMAKE_CURRENT_BINARY_DIR}/tilewright)
set_target_properties(tilewright_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB modules CONFIGURE_DEPENDS tilewright/*.py)
foreach(part ${modules} ${PROJECT_BINARY_DIR}/share ${PROJECT_BINARY_DIR}/lib)
    cmake_path(GET part FILENAME name)
    file(CREATE_LINK ${part} ${package}/${name} SYMBOLIC)
endforeach()

if(TILEWRIGHT_TORCH)
    add_dependencies(tilewright_python tilewright_torch)
    set(torch_option "--torch-module;$<TARGET_FILE:tilewright_torch>")
endif()
install_resources(tilewright/share/tilewright COMPONENT python EXCLUDE_FROM_ALL)
find_file(PLOT_FONT DejaVuSans.ttf PATHS /usr/share ${CMAKE_PREFIX_PATH} ENV CMAKE_PREFIX_PATH ENV CONDA_PREFIX
    PATH_SUFFIXES fonts fonts/truetype/dejavu fonts/dejavu fonts/dejavu-sans-fonts fonts/TTF REQUIRED)
find_package(Qt6QOffscreenIntegrationPlugin QUIET PATHS ${Qt6Gui_DIR})
install(CODE "
    set(torch_option \"${torch_option}\")
    execute_process(COMMAND_ERROR_IS_FATAL ANY
        COMMAND \"${Python_EXECUTABLE}\" \"${CMAKE_CURRENT_SOURCE_DIR}/bundle.py\" \"\${CMAKE_INSTALL_PREFIX}/tilewright\"
        --extension \"$<TARGET_FILE:tilewright_python>\" --platform \"$<TARGET_FILE:Qt6::QOffscreenIntegrationPlugin>\"
        --font \"${PLOT_FONT}\" --notice \"${PROJECT_BINARY_DIR}/packaging/copyright\" \${torch_option})"
    COMPONENT python EXCLUDE_FROM_ALL)
