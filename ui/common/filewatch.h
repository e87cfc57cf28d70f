#pragma once

#include <QFileSystemWatcher>
#include <QTimer>

#include <span>

namespace tilewright::ui {

/// Tells when some files may have been saved, once their editor has finished.
class FileWatch : public QObject
{
    Q_OBJECT

public:
    FileWatch();

    /// Call it again after each change: an editor that saves by replacing a file ends the watch on it.
    void watch(std::span<const std::string> files);
    /// For a listener that cannot act on a change yet.
    void askAgain() { m_pause.start(); }

signals:
    void changed();

private:
    QFileSystemWatcher m_watcher;
    QTimer m_pause;
};

} // namespace tilewright::ui
