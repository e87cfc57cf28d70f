#pragma once

#include "core/io/files.h"

#include <QDirIterator>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace tilewright::tests {

/// A digest of each file of levels, figures and models in a folder of results, by its path there.
inline QMap<QString, QString> outcomeIn(const QString& folder)
{
    QMap<QString, QString> digests;
    QDirIterator files(folder, {"*.csv", "*.jsonl", "quality*.json", "model.safetensors", "script.json"},
                       QDir::Files, QDirIterator::Subdirectories);
    while (files.hasNext()) {
        const QString path = files.next();
        digests[path.mid(folder.size())] = QString::fromStdString(digestOfFiles({path.toStdString()}));
    }
    return digests;
}

/// The folders of the jobs whose names start in this way, in order.
inline QStringList jobFolders(const QString& results, const QString& start = {})
{
    QStringList paths;
    for (const QFileInfo& folder :
         QDir(results + "/jobs").entryInfoList({start + "*"}, QDir::Dirs | QDir::NoDotAndDotDot))
        paths << folder.filePath();
    return paths;
}

/// The one file of a job whose name fits the pattern.
inline std::string fileIn(const QString& execution, const QString& pattern)
{
    const QFileInfoList files = QDir(execution).entryInfoList({pattern});
    return files.size() == 1 ? files.front().filePath().toStdString() : "(not one file)";
}

/// The processes for which a file of /proc, such as "status", holds this text.
inline QList<int> processesWith(const QString& file, const QByteArray& text)
{
    QList<int> found;
    for (const QFileInfo& process : QDir("/proc").entryInfoList({"[1-9]*"}, QDir::Dirs)) {
        QFile facts(process.filePath() + "/" + file);
        if (facts.open(QIODevice::ReadOnly) && facts.readAll().contains(text))
            found << process.fileName().toInt();
    }
    return found;
}

inline QJsonArray attemptsIn(const QString& execution)
{
    const std::string record = readText((execution + "/record.json").toStdString());
    return QJsonDocument::fromJson(record.c_str())["attempts"].toArray();
}

} // namespace tilewright::tests
