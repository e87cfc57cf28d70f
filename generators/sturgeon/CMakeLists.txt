target_sources(tilewright_generators PRIVATE
    stripformula.cpp
    sturgeon.cpp
)

find_library(CADICAL_LIBRARY cadical REQUIRED)
find_path(CADICAL_HEADERS cadical.hpp REQUIRED)
target_include_directories(tilewright_generators SYSTEM PRIVATE ${CADICAL_HEADERS})
target_link_libraries(tilewright_generators PRIVATE ${CADICAL_LIBRARY})
