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

namespace {

Run finish(QProcess& process)
{
    const bool ended = process.waitForFinished(500'000);
    return {ended && process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
            process.readAllStandardOutput().toStdString(), process.readAllStandardError().toStdString()};
}

} // namespace

void startCli(QProcess& process, const QString& arguments, QStringList environment)
{
    for (const char* name : {"PATH", "ASAN_OPTIONS", "LSAN_OPTIONS"})
        environment << name + ("=" + qEnvironmentVariable(name));
    process.setEnvironment(environment << "LANG=C.UTF-8"
                                       << "XDG_CONFIG_HOME=" + QDir::current().filePath("config")
                                       << "XDG_CACHE_HOME=" + QDir::current().filePath("cache"));
    process.start(program(), QProcess::splitCommand(arguments));
}

Run runCli(const QString& arguments, QStringList environment)
{
    QProcess process;
    startCli(process, arguments, std::move(environment));
    return finish(process);
}

Run runProgram(const QString& name, const QStringList& arguments, const QStringList& environment,
               const QByteArray& input)
{
    QProcess process;
    process.setEnvironment(QProcess::systemEnvironment() + environment);
    process.start(name, arguments);
    process.write(input);
    process.closeWriteChannel();
    return finish(process);
}

naive::Rows rowsOf(const QJsonObject& object)
{
    naive::Rows rows;
    for (const auto& row : object["rows"].toArray())
        rows.push_back(row.toString().toStdString());
    return rows;
}

} // namespace tilewright::tests
