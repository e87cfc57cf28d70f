#include "ui/document/autosave.h"

#include "core/error.h"
#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "ui/common/qttext.h"

#include <QDir>
#include <QLockFile>
#include <QStandardPaths>
#include <QUuid>

namespace tilewright::ui {
namespace {

constexpr int delayMilliseconds = 250;

QString recoveryFolder()
{
    return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery";
}

/// The file beside a copy that names the project it belongs to.
std::filesystem::path originFile(std::filesystem::path projectFile)
{
    return projectFile.replace_extension(".origin");
}

/// A lock that counts as stale only once its process has gone.
std::unique_ptr<QLockFile> lockFor(std::filesystem::path projectFile)
{
    auto lock = std::make_unique<QLockFile>(qt(projectFile.replace_extension(".lock").string()));
    lock->setStaleLockTime(0);
    return lock;
}

void removeCopy(const std::filesystem::path& projectFile)
{
    std::error_code missing;
    std::filesystem::remove(projectFile, missing);
    std::filesystem::remove(originFile(projectFile), missing);
}

} // namespace

std::vector<RecoveryFile> RecoveryFile::findAll()
{
    std::vector<RecoveryFile> found;
    for (const QFileInfo& file :
         QDir(recoveryFolder()).entryInfoList({QString("*") + projectExtension}, QDir::Files, QDir::Time)) {
        RecoveryFile leftover;
        leftover.m_projectFile = pathOf(file.filePath());
        leftover.m_lock = lockFor(leftover.m_projectFile);
        if (leftover.m_lock->tryLock(0))
            found.push_back(std::move(leftover));
    }
    return found;
}

std::filesystem::path RecoveryFile::originalPath() const
{
    QFile file(originFile(m_projectFile));
    return file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : "";
}

QDateTime RecoveryFile::writtenAt() const
{
    return QFileInfo(m_projectFile).lastModified();
}

void RecoveryFile::discard() const
{
    removeCopy(m_projectFile);
}

Autosave::Autosave(Document& document)
    : m_document(document)
    , m_projectFile(
          pathOf(recoveryFolder() + "/" + QUuid::createUuid().toString(QUuid::Id128) + projectExtension))
    , m_lock(lockFor(m_projectFile))
{
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, [this] {
        // One write at a time, so that an older copy can never replace a newer one.
        if (m_background.busy())
            m_timer.start(delayMilliseconds);
        else if (!m_document.isModified())
            discard();
        else
            m_background.start([write = writer()](const BackgroundTask::Context&) { write(); });
    });
    connect(&m_background, &BackgroundTask::failed, this, &Autosave::failed);
    connect(&document.history(), &QUndoStack::indexChanged, this, &Autosave::schedule);
    connect(&document, &Document::fileStateChanged, this, &Autosave::schedule);
}

Autosave::~Autosave()
{
    if (m_timer.isActive() && m_document.isModified())
        flush();
    else if (m_timer.isActive())
        discard();
}

bool Autosave::flush()
{
    m_timer.stop();
    m_background.abandonAndWait();
    try {
        writer()();
        return true;
    } catch (const InputError& error) {
        emit failed(error.what());
        return false;
    }
}

void Autosave::discard()
{
    m_timer.stop();
    m_background.abandonAndWait();
    removeCopy(m_projectFile);
    m_lock->unlock();
}

void Autosave::schedule()
{
    // Discarding would wait for a write that is under way, which takes long in a large project.
    if (!m_document.isModified() && !m_background.busy())
        discard();
    else if (!m_timer.isActive())
        m_timer.start(delayMilliseconds);
}

std::function<void()> Autosave::writer() const
{
    if (!m_lock->isLocked() && QDir().mkpath(recoveryFolder()))
        m_lock->tryLock(0);
    return [project = m_document.project(), original = m_document.path(), file = m_projectFile] {
        writeFile(originFile(file), original.string());
        writeFile(file, projectText(project));
    };
}

} // namespace tilewright::ui
