# The folders are fixed, since the programs look for ../share/tilewright and ../lib/tilewright.

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME programs)
install(TARGETS tilewright tilewright-studio RUNTIME DESTINATION bin)
if(TILEWRIGHT_TORCH)
    # A LibTorch from outside the system's folders must still be found after installing.
    set_target_properties(tilewright_torch PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
    install(TARGETS tilewright_torch LIBRARY DESTINATION lib/tilewright)
endif()
install_resources(share/tilewright)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION share/doc/tilewright)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS notice.txt ../LICENSE)
file(READ notice.txt notice)
file(READ ../LICENSE licence)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/copyright "${notice}${licence}")
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/copyright DESTINATION share/doc/tilewright)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION share/doc/tilewright)
if(UNIX)
    include(LinuxDesktop.cmake)
endif()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME libraries)
# Tilewright::core, games and generators are compat's, since they must bring the research library with them.
foreach(library core games generators)
    set_target_properties(tilewright_${library} PROPERTIES EXPORT_NAME detail_${library})
endforeach()
set_target_properties(tilewright_api PROPERTIES EXPORT_NAME tilewright)
set_target_properties(tilewright_research PROPERTIES EXPORT_NAME research)
install(TARGETS tilewright_core tilewright_games tilewright_generators tilewright_api tilewright_research
    EXPORT TilewrightTargets ARCHIVE DESTINATION lib)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/copyright DESTINATION share/doc/libtilewright-dev)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/examples DESTINATION share/doc/libtilewright-dev)
install(EXPORT TilewrightTargets NAMESPACE Tilewright:: DESTINATION lib/cmake/Tilewright)

include(CMakePackageConfigHelpers)
configure_package_config_file(TilewrightConfig.cmake.in TilewrightConfig.cmake INSTALL_DESTINATION lib/cmake/Tilewright)
write_basic_package_version_file(TilewrightConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/TilewrightConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/TilewrightConfigVersion.cmake
    DESTINATION lib/cmake/Tilewright)

include(Debian.cmake)
