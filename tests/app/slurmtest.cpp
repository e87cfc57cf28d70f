#include "tests/support/results.h"
#include "tests/support/slurmcluster.h"

#include <csignal>

using namespace tilewright;
using namespace tilewright::tests;

class SlurmTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase()
    {
        if (!SlurmCluster::isInstalled())
            QSKIP("Slurm is not installed; Debian's slurmctld, slurmd, slurm-client and munge provide it");
        if (!SlurmCluster::confineToLoopback())
            QSKIP(
                "Slurm would listen on the network: /etc/hosts must give this machine's name a 127 address");
        const std::string trouble = m_cluster.emplace().start();
        QVERIFY2(trouble.empty(), trouble.c_str());
        // Neither the shell nor Slurm's file patterns may make anything of this name.
        const std::filesystem::path folder = m_scratch.path("it's $(false) 100%A é");
        createFolder(folder);
        QDir::setCurrent(QString::fromStdString(folder));
    }

    void cleanupTestCase() { m_cluster.reset(); }

    void anArrayGivesWhatALocalRunGivesDespitePreEmption()
    {
        writeFile("broken.safetensors", "not a model");
        writeFile("e.yaml", R"(tilewright_experiment: 1
games: [sokoban]
methods: [gflownet]
samples: 40
settings:
  trained: {train: true, set: {iterations: 400, checkpoint_every: 50, sizes: [3x3, 4x4], network: {hidden: 32}}, sizes: 4x4}
  broken: {model: broken.safetensors}
  shipped: {}
)");
        const Run submitted =
            cli("experiment run e.yaml --slurm --partition spare --gpus 1 --time 17 --threads 2");
        QVERIFY2(submitted.exit == 0, submitted.err.c_str());
        VERIFY_CONTAINS(submitted.err, "submitted 3 jobs as Slurm array");
        VERIFY_CONTAINS(m_cluster->run("squeue", {"--noheader", "--format=%P %l %C"}).out, "spare 17:00 2");

        const QString job = jobFolders("e-results", "sokoban_gflownet_trained").at(0);
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(job + "/model/checkpoint.safetensors"), 60'000);
        // On a fast machine it could end before the scheduler's next round. Slurm wakes what it pre-empts.
        const QList<int> running = processesWith("cmdline", QFileInfo(job).absoluteFilePath().toUtf8());
        QCOMPARE(running.size(), 1);
        kill(running.front(), SIGSTOP);
        QCOMPARE(m_cluster
                     ->run("sbatch",
                           {"--partition=urgent", "--cpus-per-task=2", "--output=/dev/null", "--wrap=true"})
                     .exit,
                 0);
        QTRY_VERIFY_WITH_TIMEOUT(cli("experiment status e.yaml").out.starts_with("queued"), 60'000);

        const Run waited = cli("experiment run e.yaml --slurm --wait");
        VERIFY_CONTAINS(waited.err, "in the queue already");
        VERIFY_CONTAINS(waited.err, "broken, seed 1: failed: ");
        VERIFY_CONTAINS(waited.err, "3 jobs: 2 done, 1 failed");
        QCOMPARE(waited.exit, 1);

        const QJsonArray attempts = attemptsIn(job);
        QCOMPARE(attempts.size(), 2);
        QCOMPARE(attempts[1]["slurm"]["restart_count"].toString(), "1");
        QCOMPARE(attempts[1]["slurm"]["gpus"].toString(), "1");
        VERIFY_CONTAINS(readText((job + "/log.txt").toStdString()), "training, from the checkpoint");
        VERIFY_CONTAINS(readText("e-results/slurm/1_0.log"), "DUE TO PREEMPTION");

        QCOMPARE(runCli("experiment run e.yaml --out local").exit, 1);
        QCOMPARE(outcomeIn("local").size(), 12);
        QCOMPARE(outcomeIn("e-results"), outcomeIn("local"));
    }

    void whatSlurmRefusesIsReported()
    {
        writeFile("small.yaml", "{tilewright_experiment: 1, games: zelda, methods: markov}");
        const Run run = cli("experiment run small.yaml --slurm --partition nowhere");
        QCOMPARE(run.exit, 2);
        VERIFY_CONTAINS(run.err, "invalid partition specified: nowhere");
        QCOMPARE(cli("experiment status small.yaml").out,
                 std::string("waiting      zelda: markov, seed 1\n"));
    }

private:
    Run cli(const QString& arguments) const { return runCli(arguments, m_cluster->environment()); }

    Scratch m_scratch;
    std::optional<SlurmCluster> m_cluster;
};

QTEST_GUILESS_MAIN(SlurmTest)
#include "slurmtest.moc"
