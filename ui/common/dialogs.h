#pragma once

#include "core/generator.h"

#include <QStringList>

#include <filesystem>
#include <functional>

class QWidget;

namespace tilewright::ui {

/// Shows both texts as they are, and returns the index of the button pressed. Escape presses the last.
int ask(QWidget* parent, const QString& headline, const QString& detail, const QStringList& buttons);
void showError(QWidget* parent, const QString& headline, const QString& detail);

/// Runs work off the GUI thread while the window keeps painting. If it takes long, a dialog offers to cancel.
/// Returns whether it finished; a failure is shown under `failureHeadline`.
bool runAndWait(QWidget* parent, const QString& activity, const QString& failureHeadline,
                const std::function<void(const ExecutionContext&)>& work);

/// Whether a command is under way that has a dialog open, or is in runAndWait().
bool isInCommand();

struct FileType
{
    QString title;
    /// With the dot. The first is added to a name that has none.
    std::vector<std::string> extensions;
};

// These start in the folder last used, and return an empty path if the user cancels.
std::filesystem::path askFileToSave(QWidget* parent, const QString& title, const std::vector<FileType>& types,
                                    const QString& stem);
std::filesystem::path askFileToOpen(QWidget* parent, const QString& title,
                                    const std::vector<FileType>& types);
std::filesystem::path askFolder(QWidget* parent, const QString& title);

} // namespace tilewright::ui
