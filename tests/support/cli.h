#pragma once

#include "tests/support/naiverules.h"

#include <QJsonObject>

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

naive::Rows rowsOf(const QJsonObject& object);

} // namespace tilewright::tests
