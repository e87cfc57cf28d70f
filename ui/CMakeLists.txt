# Drawing needs no widgets, so the command line can use it without a display.
add_library(tilewright_art STATIC
    art/barchart.cpp
    art/exporting.cpp
    art/histograms.cpp
    art/lettering.cpp
    art/overlays.cpp
    art/rangeimage.cpp
    art/sheet.cpp
    art/spritepainter.cpp
    art/stageimage.cpp
    art/svgsheet.cpp
    art/tileart.cpp
    report/comparisonparts.cpp
    report/experimentreport.cpp
    report/html.cpp
)
target_link_libraries(tilewright_art PUBLIC tilewright_core Qt6::Gui PRIVATE Qt6::Svg)
precompile_headers(tilewright_art <QPainter>)

add_library(tilewright_ui STATIC
    mainwindow.cpp
    canvas/canvas.cpp
    canvas/editactions.cpp
    canvas/editor.cpp
    canvas/gestures.cpp
    canvas/overview.cpp
    canvas/resizedialog.cpp
    canvas/scene.cpp
    canvas/shapes.cpp
    common/actions.cpp
    common/dialogs.cpp
    common/gallery.cpp
    common/lineplot.cpp
    common/plot.cpp
    common/theme.cpp
    common/widgets.cpp
    common/backgroundtask.cpp
    design/designpage.cpp
    design/levellist.cpp
    design/livecheck.cpp
    design/playbar.cpp
    design/projectpanel.cpp
    design/realtimeplay.cpp
    design/tilepalette.cpp
    design/verdictbar.cpp
    document/autosave.cpp
    document/commands.cpp
    document/document.cpp
    document/generatorbox.cpp
    document/modellibrary.cpp
    document/projectfiles.cpp
    exchange/exporting.cpp
    exchange/importing.cpp
    exchange/mappingdialog.cpp
    games/gamebanner.cpp
    games/gamecommands.cpp
    games/gametemplates.cpp
    games/newgamedialog.cpp
    help/helpmenu.cpp
    help/manualview.cpp
    help/manualwindow.cpp
    map/mappage.cpp
    map/mapview.cpp
    map/roompanel.cpp
    range/experimentsamples.cpp
    range/rangefigures.cpp
    range/rangepage.cpp
    range/rangeplot.cpp
    range/rangesample.cpp
    range/rangesource.cpp
    scripts/evolutionpanel.cpp
    scripts/frontview.cpp
    scripts/paretoplot.cpp
    scripts/scriptdrafts.cpp
    scripts/scripteditor.cpp
    scripts/scripthighlighter.cpp
    scripts/scriptpage.cpp
    scripts/stepview.cpp
    suggestions/countboxes.cpp
    suggestions/generatorpanel.cpp
    suggestions/packdialog.cpp
    suggestions/parameterpanel.cpp
    suggestions/rangeslider.cpp
    suggestions/stagedialog.cpp
    suggestions/suggester.cpp
    suggestions/suggestionpanel.cpp
    suggestions/targetpanel.cpp
    training/corpusdialog.cpp
    training/librarypanel.cpp
    training/segmentlist.cpp
    training/trainingcontroller.cpp
    training/trainingmonitor.cpp
    training/trainingpage.cpp
)
set_target_properties(tilewright_ui PROPERTIES AUTOMOC ON AUTOGEN_ORIGIN_DEPENDS OFF)
target_link_libraries(tilewright_ui
    PUBLIC tilewright_art Qt6::Widgets
    PRIVATE QCustomPlotQt6::QCustomPlotQt6 Qt6::Svg
)
precompile_headers(tilewright_ui
    <QBoxLayout> <QComboBox> <QDialog> <QLabel> <QPainter> <QPushButton> <QSpinBox> <QTimer> <QUndoStack>)
compile_by_folder(tilewright_art)
compile_by_folder(tilewright_ui)
