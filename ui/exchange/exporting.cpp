#include "ui/art/illustrator.h"

#include "core/formats/foreign/vglc.h"
#include "core/formats/maps/writeback.h"
#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "core/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/exchange/exchange.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QSettings>

#include <tilewright/tilewright.h>

namespace tilewright::ui {
namespace {

/// Puts the mark for a level's number into `path`. The file dialog has asked about replacing the plain name,
/// and not these.
bool askToNumber(QWidget* window, std::filesystem::path& path)
{
    path.replace_filename(path.stem().string() + "-" + std::string(numberMark) + path.extension().string());
    return ask(window, "Write “" + qt(path.filename().string()).replace("{}", "N") + "” for each level N?",
               "Files of those names will be replaced.", {"Export", "Cancel"}) == 0;
}

/// Changes the options as the user says.
bool askToGoOn(QWidget* window, const CannotWriteBack& obstacle, ExportOptions& options)
{
    QStringList buttons{"Plain Map", "Cancel"};
    if (obstacle.canAdapt())
        buttons.prepend("Adapt the Copy");
    const QString answer = buttons[ask(
        window, "The level does not fit into your map.",
        qt(obstacle.what()) + "." +
            (obstacle.canAdapt()
                 ? "\n\nTo adapt the copy is to add objects of a new kind, and to cut shapes into rectangles."
                 : ""),
        buttons)];
    options.adaptsMaps = options.keepsMaps = answer != "Plain Map";
    return answer != "Cancel";
}

/// Offers the last choices again. One map for each level puts the mark for its number into `path`.
std::optional<tiled::WriteOptions> askTiledOptions(QWidget* window, std::filesystem::path& path, bool several)
{
    QSettings settings;
    settings.beginGroup("tiled");
    QDialog dialog(window);
    dialog.setWindowTitle("Export to Tiled");
    auto* form = new QFormLayout(&dialog);
    QComboBox* encoding =
        makeComboBox("encoding", {"CSV", "Base64", "Base64, zlib", "Base64, gzip", "Base64, Zstandard"});
    encoding->setCurrentIndex(std::clamp(settings.value("encoding").toInt(), 0, encoding->count() - 1));
    form->addRow("Tile &layer format", encoding);
    const auto addSwitch = [&](const char* name, const QString& text) {
        auto* box = new QCheckBox(text);
        box->setObjectName(name);
        box->setChecked(settings.value(name).toBool());
        form->addRow(box);
        return box;
    };
    QCheckBox* external = addSwitch("externalTileset", "Put the &tileset in a file of its own");
    QCheckBox* infinite = addSwitch("infinite", "&Infinite map");
    QCheckBox* apart = addSwitch("mapForEach", "A numbered &map for each level, instead of a layer");
    form->setRowVisible(apart, several);
    form->addRow(makeDialogButtons(&dialog, "Export"));
    if (dialog.exec() != QDialog::Accepted)
        return std::nullopt;

    settings.setValue("encoding", encoding->currentIndex());
    for (const QCheckBox* box : {external, infinite, apart})
        settings.setValue(box->objectName(), box->isChecked());
    if (several && apart->isChecked() && !askToNumber(window, path))
        return std::nullopt;
    return tiled::WriteOptions{static_cast<tiled::Encoding>(encoding->currentIndex()), external->isChecked(),
                               infinite->isChecked()};
}

std::string backupsOf(const Exported& exported)
{
    return exported.backups.empty() ? "" : "; the old file is kept as " + join(exported.backups);
}

/// Writes the levels with their verdicts, and says what came of it.
std::string checkAndWrite(const Game& game, std::vector<LevelEntry> entries,
                          const std::filesystem::path& path, const ExportOptions& options,
                          const ExecutionContext& execution)
{
    const Engine engine(game);
    for (LevelEntry& entry : entries)
        entry.analysis = Analysis{.reason = "not checked"};
    if (!game.info().checker || game.info().checker->isAgreedTo())
        engine.checkAll(entries, Budget::normal(), RunOptions::within(execution));
    if (execution.stop.stop_requested())
        return {};
    const Exported exported = engine.write(path, entries, options);
    std::string report = "Exported " + counted(std::ssize(entries), "level") + " to " + path.string();
    if (const auto unproven = std::ranges::count_if(
            entries, [](const LevelEntry& entry) { return !entry.analysis->playable(); }))
        report += "; " + std::to_string(unproven) + " not proven playable";
    report += backupsOf(exported);
    for (const std::string& notice : exported.notices)
        report += "; " + notice;
    return exported.leftOut.empty() ? report : report + "; left out " + join(exported.leftOut);
}

} // namespace

QString exportProject(QWidget* window, const Project& project, const QString& caption, const QString& stem)
{
    const Game& game = *project.game;
    std::vector<LevelEntry> entries = entriesOf(project);
    std::vector<FileType> types;
    for (const LevelFormat* format : formatsFor(game)) {
        if (format->writes())
            types.push_back({qt(format->title()), format->extensions()});
    }
    types.insert(types.end(), {{"PNG image", {".png"}}, {"SVG image", {".svg"}}});
    auto path = askFileToSave(window, caption, types, stem);
    if (path.empty())
        return {};
    ExportOptions options{.illustrator = &illustrator()};
    if (std::ranges::all_of(entries,
                            [&](const LevelEntry& entry) { return goesBackTo(game, entry, path); })) {
        const int answer = ask(
            window, "Export a copy of your own map?",
            "A copy keeps its tiles, layers and objects. A plain map has Tilewright's tiles on one layer.",
            {"Copy of My Map", "Plain Map", "Cancel"});
        if (answer == 2)
            return {};
        options.keepsMaps = answer == 0;
        // Variations on one level cannot share a map.
        if (options.keepsMaps && !fitIntoOneMap(entries) && !askToNumber(window, path))
            return {};
    }
    if (!options.keepsMaps && (extensionOf(path) == ".tmx" || extensionOf(path) == ".tmj")) {
        const auto forTiled = askTiledOptions(window, path, entries.size() > 1);
        if (!forTiled)
            return {};
        options.tiled = *forTiled;
    }
    std::string report;
    std::optional<CannotWriteBack> obstacle;
    do {
        runAndWait(window, "Checking and exporting…", "Could not export",
                   [&](const ExecutionContext& execution) {
                       try {
                           report = checkAndWrite(game, entries, path, options, execution);
                       } catch (const CannotWriteBack& error) {
                           obstacle = error;
                       }
                   });
    } while (obstacle && askToGoOn(window, *std::exchange(obstacle, std::nullopt), options));
    return qt(report);
}

QString exportIntoGame(QWidget* window, const Project& project)
{
    std::string report;
    runAndWait(window, "Writing…", "Could not write the levels", [&](const ExecutionContext&) {
        const std::string& file = project.game->info().levelsFile;
        const Exported exported = Engine(*project.game).write(file, entriesOf(project));
        report =
            "Wrote " + counted(std::ssize(project.levels), "level") + " into " + file + backupsOf(exported);
    });
    return qt(report);
}

QString exportLegend(QWidget* window, const Game& game)
{
    const auto path =
        askFileToSave(window, "Export a VGLC legend", {{"VGLC legend", {".json"}}}, qt(game.name()));
    const bool written =
        !path.empty() && runAndWait(window, "Exporting…", "Could not export", [&](const ExecutionContext&) {
            writeFile(path, vglc::legendText(game));
        });
    return written ? "Exported the legend to " + qt(path.string()) : "";
}

} // namespace tilewright::ui
