#pragma once

#include "ui/common/backgroundtask.h"
#include "ui/document/document.h"

#include <QDateTime>
#include <QTimer>

class QLockFile;

namespace tilewright::ui {

/// The unsaved work of a studio that is no longer running. While this exists, no other studio is offered it.
class RecoveryFile
{
public:
    static std::vector<RecoveryFile> findAll();

    const std::filesystem::path& projectFile() const { return m_projectFile; }
    /// The file that the work belongs to. Empty if it was never saved.
    std::filesystem::path originalPath() const;
    QDateTime writtenAt() const;
    void discard() const;

private:
    std::filesystem::path m_projectFile;
    std::shared_ptr<QLockFile> m_lock;
};

/// Keeps a copy of unsaved changes in the user's data folder, moments after each edit. The copy goes when the
/// project is saved, or when the user chooses to discard the changes.
class Autosave : public QObject
{
    Q_OBJECT

public:
    explicit Autosave(Document& document);
    /// Changes that were neither saved nor discarded stay on disk, and are offered back at the next start.
    ~Autosave() override;

    /// Writes the copy now, and returns whether that worked.
    bool flush();
    void discard();

signals:
    void failed(const QString& message);

private:
    void schedule();
    std::function<void()> writer() const;

    Document& m_document;
    std::filesystem::path m_projectFile;
    std::unique_ptr<QLockFile> m_lock;
    QTimer m_timer;
    BackgroundTask m_background{1};
};

} // namespace tilewright::ui
