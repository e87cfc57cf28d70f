#include "tests/support/cli.h"

#include <QCoreApplication>
#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QProcess>

namespace tilewright::tests {

std::vector<QJsonObject> Run::objects() const
{
    std::vector<QJsonObject> all;
    for (const QString& line : QString::fromStdString(out).split('\n', Qt::SkipEmptyParts))
        all.push_back(QJsonDocument::fromJson(line.toUtf8()).object());
    return all;
}

QString program()
{
    return QCoreApplication::applicationDirPath() + "/../bin/tilewright";
}

Run runCli(const QString& arguments, QStringList environment)
{
    QProcess process;
    process.setEnvironment(environment << "LANG=C.UTF-8"
                                       << "PATH=" + qEnvironmentVariable("PATH")
                                       << "XDG_CONFIG_HOME=" + QDir::current().filePath("config")
                                       << "XDG_CACHE_HOME=" + QDir::current().filePath("cache"));
    process.start(program(), QProcess::splitCommand(arguments));
    process.waitForFinished(300'000);
    return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
            process.readAllStandardOutput().toStdString(), process.readAllStandardError().toStdString()};
}

naive::Rows rowsOf(const QJsonObject& object)
{
    naive::Rows rows;
    for (const auto& row : object["rows"].toArray())
        rows.push_back(row.toString().toStdString());
    return rows;
}

} // namespace tilewright::tests
