#pragma once

#include "tests/support/naiverules.h"

#include <QJsonObject>

class QProcess;

namespace tilewright::tests {

struct Run
{
    int exit = -1;
    std::string out;
    std::string err;

    std::vector<QJsonObject> objects() const;
};

QString program();

/// Runs the real program with no display, and with a cache and settings in the current folder.
Run runCli(const QString& arguments, QStringList environment = {});
/// The same without waiting. Arguments that hold spaces go in double quotes.
void startCli(QProcess& process, const QString& arguments, QStringList environment = {});

/// Runs any program to its end, with these variables added to ours.
Run runProgram(const QString& name, const QStringList& arguments, const QStringList& environment = {},
               const QByteArray& input = {});

naive::Rows rowsOf(const QJsonObject& object);

} // namespace tilewright::tests
