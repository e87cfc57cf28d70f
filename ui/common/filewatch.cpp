#include "ui/common/filewatch.h"

#include "ui/common/qttext.h"

#include <QFileInfo>

namespace tilewright::ui {

FileWatch::FileWatch()
{
    // Editors write a file in several steps.
    m_pause.setInterval(150);
    m_pause.setSingleShot(true);
    connect(&m_pause, &QTimer::timeout, this, &FileWatch::changed);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, this, &FileWatch::askAgain);
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, this, &FileWatch::askAgain);
}

void FileWatch::watch(std::span<const std::string> files)
{
    if (const QStringList watched = m_watcher.files() + m_watcher.directories(); !watched.empty())
        m_watcher.removePaths(watched);
    for (const std::string& file : files) {
        const QFileInfo info(qt(file));
        // Only the folder tells of a file that has been replaced.
        for (const QString& path : {info.filePath(), info.path()}) {
            if (QFileInfo::exists(path) && !m_watcher.directories().contains(path))
                m_watcher.addPath(path);
        }
    }
}

} // namespace tilewright::ui
