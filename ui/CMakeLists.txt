# Drawing needs no widgets, so the command line can use it without a display.
add_library(tilewright_art STATIC
    art/overlays.cpp
    art/sheet.cpp
    art/tileart.cpp
)
target_link_libraries(tilewright_art PUBLIC tilewright_core Qt6::Gui PRIVATE Qt6::Svg)
