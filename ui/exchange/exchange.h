#pragma once

#include "core/project.h"

#include <QString>

#include <filesystem>

class QWidget;

/// Importing and exporting, with the questions and errors that go with them.
namespace tilewright::ui {

struct ImportedLevels
{
    std::vector<ProjectLevel> levels;
    QString report;
    /// What was guessed or left out.
    QString remarks;
};

std::filesystem::path askFileToImport(QWidget* window, const Game& game);

/// The first of these games for which a map has all the pieces. Null if there is none. Call it off the GUI
/// thread.
const Game* gameThatFits(std::span<const Game* const> games, const std::filesystem::path& path,
                         std::stop_token stop);

/// Nothing if it failed, or if the user gave up.
std::optional<ImportedLevels> importFile(QWidget* window, const Project& into,
                                         const std::filesystem::path& path);

/// These ask for a file. They return what to report, which is empty if nothing was
/// written.
QString exportProject(QWidget* window, const Project& project, const QString& caption, const QString& stem);
QString exportLegend(QWidget* window, const Game& game);
/// The same without asking, into the file that defines the game.
QString exportIntoGame(QWidget* window, const Project& project);

} // namespace tilewright::ui
