#pragma once

#include "tests/support/cli.h"
#include "tests/support/support.h"

#include <QProcess>

namespace tilewright::tests {

/// A private Slurm of one node, with two cores, two stand-in GPUs, and arrays of up to three. Jobs of the
/// partition "urgent" pre-empt those of "usual" and "spare" at once, and those of "gentle" after ten minutes'
/// grace.
class SlurmCluster
{
public:
    static bool isInstalled();
    /// Must succeed before a cluster is started.
    static bool confineToLoopback();

    ~SlurmCluster();

    /// Returns the daemons' logs if the node does not come up.
    std::string start();
    /// What points Slurm's commands to this cluster.
    QStringList environment() const;
    Run run(const QString& command, const QStringList& arguments) const;

private:
    QString path(const char* name) const;
    void configure() const;
    void startDaemon(const char* name, const QStringList& arguments);

    Scratch m_folder;
    std::vector<std::unique_ptr<QProcess>> m_daemons;
};

} // namespace tilewright::tests
