# One package for each component: tilewright and libtilewright-dev.
set(CPACK_GENERATOR DEB)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_PACKAGE_CONTACT "The Tilewright developers")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)

set(CPACK_DEBIAN_PROGRAMS_PACKAGE_NAME tilewright)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PROGRAMS_DESCRIPTION
    "Sketch a level, lock what you like, set targets, and pick from playable levels.\n"
    "This package holds the studio, the command line, the games and their models.\n"
    "It is under the MIT licence.")
list(JOIN CPACK_DEBIAN_PROGRAMS_DESCRIPTION "" CPACK_DEBIAN_PROGRAMS_DESCRIPTION)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SHLIBDEPS ON)
# No library shows these: the plug-in that draws without a display, a font for it, and a BLAS that is not too slow.
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core, libopenblas0")
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_RECOMMENDS "hicolor-icon-theme, shared-mime-info")
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SUGGESTS "python3, qt6-wayland, slurm-client, tiled")

set(CPACK_DEBIAN_LIBRARIES_PACKAGE_NAME libtilewright-dev)
set(CPACK_DEBIAN_LIBRARIES_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARIES_DESCRIPTION
    "Static libraries, headers and a CMake package, for making levels in your own game. Under the MIT licence.")
set(development_packages "tilewright (= ${PROJECT_VERSION})" libcadical-dev libeigen3-dev libfmt-dev libyaml-cpp-dev
    libnoise-dev libzstd-dev nlohmann-json3-dev qt6-base-dev zlib1g-dev)
list(JOIN development_packages ", " CPACK_DEBIAN_LIBRARIES_PACKAGE_DEPENDS)

include(CPack)
