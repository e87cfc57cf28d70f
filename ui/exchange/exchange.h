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
};

std::filesystem::path askFileToImport(QWidget* window, const Game& game);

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
