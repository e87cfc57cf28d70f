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
        const Run submitted = cli(
            "experiment run e.yaml --slurm --partition spare --gpus 1 --device cpu --time 17 --threads 2");
        QVERIFY2(submitted.exit == 0, submitted.err.c_str());
        VERIFY_CONTAINS(submitted.err, "submitted 3 jobs as Slurm array");
        VERIFY_CONTAINS(submitted.err, "GPUs stay idle");
        VERIFY_CONTAINS(m_cluster->run("squeue", {"--noheader", "--format=%P %l %C"}).out, "spare 17:00 2");

        const QString job = jobFolders("e-results", "sokoban_gflownet_trained").at(0);
        // Slurm wakes what it pre-empts.
        QVERIFY(holdAndPreEmpt(job) > 0);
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

    void aJobThatIsWarnedEarlyIsRequeued()
    {
        writeFile("grace.yaml",
                  R"({tilewright_experiment: 1, games: sokoban, methods: gflownet, samples: 20, sizes: 4x4,
            train: true, set: {iterations: 400, sizes: [3x3, 4x4], network: {hidden: 32}}})");
        QCOMPARE(cli("experiment run grace.yaml --slurm --partition gentle --threads 2").exit, 0);
        const QString job = jobFolders("grace-results", "sokoban_gflownet").at(0);
        const int process = holdAndPreEmpt(job);
        QVERIFY(process > 0);
        QTRY_VERIFY_WITH_TIMEOUT(
            m_cluster->run("squeue", {"--noheader", "--partition=gentle", "--Format=PreemptTime"})
                .out.starts_with('2'),
            60'000);
        // Whether the warning reaches a batch script depends on Slurm's version and settings.
        kill(process, SIGTERM);
        kill(process, SIGCONT);
        QCOMPARE(cli("experiment run grace.yaml --slurm --wait").exit, 0);
        const QJsonArray attempts = attemptsIn(job);
        QCOMPARE(attempts.size(), 2);
        QCOMPARE(attempts[0]["outcome"].toString(), "stopped");
        QCOMPARE(attempts[1]["slurm"]["restart_count"].toString(), "1");
    }

    void aJobWithAGpuThatItCannotUseFailsAtOnce()
    {
        if (QFile::exists("/dev/nvidiactl"))
            QSKIP("this machine has a GPU");
        writeFile("gpu.yaml", "{tilewright_experiment: 1, games: sokoban, methods: gflownet, train: true}");
        const Run run = cli("experiment run gpu.yaml --slurm --wait --gpus 1");
        QCOMPARE(run.exit, 1);
        VERIFY_CONTAINS(run.err, torchIsBuilt() ? "failed: device cuda: LibTorch sees no GPU" : "failed: ");
        QVERIFY(!QFile::exists(jobFolders("gpu-results", "sokoban_gflownet").at(0) + "/model"));

        const Run own = m_cluster->run(
            "srun", {"--gpus=1", program(), "train", "--game=sokoban", "--method=gflownet", "--out=own"});
        QCOMPARE(own.exit, 2);
        VERIFY_CONTAINS(own.err, "Slurm gave this job a GPU, but");
    }

    void shortArraysTakeTurnsAndAreNeverSubmittedTwice()
    {
        writeFile(
            "many.yaml",
            "{tilewright_experiment: 1, games: zelda, methods: markov, samples: 5, seeds: [1, 2, 3, 4, 5]}");
        const Run first = cli("experiment run many.yaml --slurm --jobs 1 --sbatch=--hold");
        VERIFY_CONTAINS(first.err, "submitted 3 jobs as Slurm array");
        VERIFY_CONTAINS(first.err, "submitted 2 jobs as Slurm array");
        const Run again =
            runCli("experiment run many.yaml --slurm",
                   m_cluster->environment() +
                       QStringList{"SQUEUE_PARTITION=urgent", "SQUEUE_STATES=R", "SQUEUE_NAMES=other"});
        VERIFY_CONTAINS(again.err, "5 jobs are in the queue already");
        QVERIFY(again.err.find("submitted") == std::string::npos);

        // The later array is let go first, and must still wait.
        const QStringList arrays =
            QString::fromStdString(
                m_cluster->run("squeue", {"--noheader", "--sort=i", "--name=many-results", "--format=%F"})
                    .out)
                .split('\n', Qt::SkipEmptyParts);
        QCOMPARE(arrays.size(), 2);
        m_cluster->run("scontrol", {"release", arrays[1]});
        QTRY_VERIFY_WITH_TIMEOUT(
            cli("experiment status many.yaml").out.find("(Dependency)") != std::string::npos, 60'000);
        m_cluster->run("scontrol", {"release", arrays[0]});
        VERIFY_CONTAINS(cli("experiment run many.yaml --slurm --wait").err, "5 jobs: 5 done");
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

    /// Stops a job's process once it trains, lest it end too soon, and submits an urgent job. Returns the
    /// process, or 0.
    int holdAndPreEmpt(const QString& job) const
    {
        if (!QTest::qWaitFor([&job] { return QFile::exists(job + "/model/checkpoint.safetensors"); }, 60'000))
            return 0;
        const QList<int> running = processesWith("cmdline", QFileInfo(job).absoluteFilePath().toUtf8());
        const bool held = running.size() == 1 && kill(running.front(), SIGSTOP) == 0;
        const Run urgent = m_cluster->run(
            "sbatch", {"--partition=urgent", "--cpus-per-task=2", "--output=/dev/null", "--wrap=true"});
        return held && urgent.exit == 0 ? running.front() : 0;
    }

    Scratch m_scratch;
    std::optional<SlurmCluster> m_cluster;
};

QTEST_GUILESS_MAIN(SlurmTest)
#include "slurmtest.moc"
