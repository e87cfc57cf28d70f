target_sources(tilewright_generators PRIVATE
    columnchain.cpp
    columnsearch.cpp
    mcmcts.cpp
)
