#include "ui/common/dialogs.h"

#include "core/platform/paths.h"
#include "ui/common/backgroundtask.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QApplication>
#include <QEventLoop>
#include <QFileDialog>
#include <QLabel>
#include <QMessageBox>
#include <QProgressDialog>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QSettings>
#include <QTimer>

namespace tilewright::ui {
namespace {

constexpr const char* lastFolderKey = "lastFolder";

/// How many calls of runAndWait() are under way. Only the GUI thread makes them.
int waits = 0;

QStringList filtersOf(const std::vector<FileType>& types)
{
    QStringList filters;
    for (const FileType& type : types) {
        QStringList patterns;
        for (const std::string& extension : type.extensions)
            patterns << "*" + qt(extension);
        filters << QString("%1 (%2)").arg(type.title, patterns.join(' '));
    }
    return filters;
}

QString lastFolder()
{
    return QSettings().value(lastFolderKey, QDir::homePath()).toString();
}

std::filesystem::path chosenIn(QFileDialog& dialog)
{
    if (dialog.exec() != QDialog::Accepted)
        return {};
    const QString name = dialog.selectedFiles().constFirst();
    QSettings().setValue(lastFolderKey, QFileInfo(name).absolutePath());
    return pathOf(name);
}

int showMessage(QWidget* parent, QMessageBox::Icon icon, const QString& headline, const QString& detail,
                const QStringList& buttons)
{
    QMessageBox box(icon, "Tilewright", {}, QMessageBox::NoButton, parent);
    box.setTextFormat(Qt::PlainText);
    box.setText(headline + "\n\n" + detail);
    QList<QAbstractButton*> added;
    for (const QString& text : buttons)
        added << box.addButton(text, QMessageBox::AcceptRole);
    box.setDefaultButton(qobject_cast<QPushButton*>(added.constFirst()));
    box.setEscapeButton(added.constLast());
    box.exec();
    const auto pressed = added.indexOf(box.clickedButton());
    return static_cast<int>(pressed < 0 ? added.size() - 1 : pressed);
}

} // namespace

int ask(QWidget* parent, const QString& headline, const QString& detail, const QStringList& buttons)
{
    return showMessage(parent, QMessageBox::Question, headline, detail, buttons);
}

void showError(QWidget* parent, const QString& headline, const QString& detail)
{
    showMessage(parent, QMessageBox::Warning, headline, detail, {"OK"});
}

bool runAndWait(QWidget* parent, const QString& activity, const QString& failureHeadline,
                const std::function<void(const ExecutionContext&)>& work)
{
    constexpr int quietMilliseconds = 400;
    const QScopedValueRollback waiting(waits, waits + 1);

    BackgroundTask background;
    QEventLoop loop;
    std::optional<QString> failure;
    bool cancelled = false;
    QObject::connect(&background, &BackgroundTask::failed, &loop,
                     [&](const QString& message) { failure = message; });
    QObject::connect(&background, &BackgroundTask::busyChanged, &loop, &QEventLoop::quit);
    background.start([&work](const BackgroundTask::Context& context) { work(context.execution); });

    // Until the dialog is up, input is held back, so that the work's data cannot change under it.
    QTimer quiet;
    QObject::connect(&quiet, &QTimer::timeout, &loop, &QEventLoop::quit);
    quiet.start(quietMilliseconds);
    loop.exec(QEventLoop::ExcludeUserInputEvents);
    quiet.stop();
    if (background.busy()) {
        QProgressDialog dialog({}, "Cancel", 0, 0, parent);
        dialog.setLabel(makeLabel(activity));
        dialog.setWindowModality(Qt::ApplicationModal);
        QObject::disconnect(&dialog, SIGNAL(canceled()), &dialog, SLOT(cancel()));
        const auto onCancel = QObject::connect(&dialog, &QProgressDialog::canceled, &loop, [&] {
            cancelled = true;
            background.cancel();
        });
        dialog.show();
        while (background.busy())
            loop.exec();
        QObject::disconnect(onCancel);
    }
    if (failure)
        showError(parent, failureHeadline, *failure);
    return !failure && !cancelled;
}

bool isInCommand()
{
    return waits > 0 || QApplication::activeModalWidget() != nullptr;
}

std::filesystem::path askFileToSave(QWidget* parent, const QString& title, const std::vector<FileType>& types,
                                    const QString& stem)
{
    const QStringList filters = filtersOf(types);
    QFileDialog dialog(parent, title, lastFolder());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto useSuffixOf = [&](const QString& filter) {
        dialog.setDefaultSuffix(
            qt(types[std::max<qsizetype>(0, filters.indexOf(filter))].extensions.front()));
    };
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, useSuffixOf);
    useSuffixOf(filters.constFirst());
    dialog.selectFile(qt(platform::allowedFileName(stem.toStdString() + types.front().extensions.front())));
    return chosenIn(dialog);
}

std::filesystem::path askFileToOpen(QWidget* parent, const QString& title, const std::vector<FileType>& types)
{
    QFileDialog dialog(parent, title, lastFolder());
    dialog.setFileMode(QFileDialog::ExistingFile);
    dialog.setNameFilters(filtersOf(types) << "All files (*)");
    return chosenIn(dialog);
}

std::filesystem::path askFolder(QWidget* parent, const QString& title)
{
    QFileDialog dialog(parent, title, lastFolder());
    dialog.setFileMode(QFileDialog::Directory);
    return chosenIn(dialog);
}

} // namespace tilewright::ui
