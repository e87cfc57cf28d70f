target_sources(tilewright_generators PRIVATE
    stripformula.cpp
    sturgeon.cpp
)

find_library(CADICAL_LIBRARY cadical REQUIRED)
target_link_libraries(tilewright_generators PRIVATE ${CADICAL_LIBRARY})
