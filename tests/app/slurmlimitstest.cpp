#include "research/schedulers/experimentrun.h"
#include "tests/support/cli.h"
#include "tests/support/results.h"
#include "tests/support/support.h"

#include <QProcess>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

/// Logs its flags, and obeys the files `longest` and `room`. It runs the tasks at once if `runs` exists, and
/// leaves them in `queue`.
constexpr const char* sbatch = "echo \"$@\" >>calls\n"
                               "tasks=1; for word; do case $word in --array=*) last=${word#*-*-*-}; "
                               "tasks=$((${last%\\%*} + 1)); array=1;; esac; done\n"
                               "if [ -n \"$array\" ] && [ $tasks -gt $(cat longest) ]; then echo 'Invalid "
                               "job array specification' >&2; exit 1; fi\n"
                               "if [ $((tasks + $(wc -l <queue))) -gt $(cat room) ]; then echo 'error: "
                               "QOSMaxSubmitJobPerUserLimit' >&2; exit 1; fi\n"
                               "id=$(wc -l <calls)\n"
                               "for ((i = 0; i < tasks; ++i)); do\n"
                               "  echo \"$id${array:+_$i} Priority\" >>queue\n"
                               "  if [ -e runs ]; then SLURM_ARRAY_TASK_ID=$i bash \"$word\"; fi\n"
                               "done\n"
                               "echo $id\n";

struct Messages : research::Reporter
{
    void result(const research::Report& /*report*/) override {}
    void message(const std::string& text) override { all += text + "\n"; }
    void progress(const std::function<std::string()>& /*describe*/) override {}

    std::string all;
};

void standIn(const std::string& name, const std::string& script)
{
    writeFile("bin/" + name, "#!/bin/bash\n" + script);
    QFile::setPermissions(QString::fromStdString("bin/" + name),
                          QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
}

int occurrences(const std::string& text, const char* part)
{
    return static_cast<int>(QString::fromStdString(text).count(part));
}

} // namespace

/// What a private cluster cannot show, against stand-ins for Slurm's programs.
class SlurmLimitsTest : public QObject
{
    Q_OBJECT

private slots:
    void init()
    {
        QDir::setCurrent(QString::fromStdString(m_scratch.emplace().path()));
        createFolder("bin");
        qputenv("PATH", QDir::current().absoluteFilePath("bin").toUtf8() + ":" + m_path);
        standIn("sbatch", sbatch);
        standIn("squeue", "cat queue\n");
        standIn("scontrol", "exit 1\n");
        writeFile("queue", "");
        writeFile("longest", "1000");
        writeFile("room", "1000");
        writeFile(
            "e.yaml",
            "{tilewright_experiment: 1, games: zelda, methods: markov, samples: 5, seeds: [1, 2, 3, 4, 5]}");
    }

    void theLongestArrayIsFoundFromRefusals()
    {
        writeFile("longest", "2");
        const Run run = runCli("experiment run e.yaml --slurm --jobs 2 --sbatch=--dependency=afterok:77");
        QCOMPARE(run.exit, 0);
        QCOMPARE(readText("queue"), "2_0 Priority\n2_1 Priority\n3_0 Priority\n3_1 Priority\n4_0 Priority\n");
        VERIFY_CONTAINS(readText("calls"), "--dependency=afterok:77,afterany:2:3 ");
    }

    void aSiteWithoutArraysGetsPlainJobs()
    {
        standIn("scontrol", "echo 'MaxArraySize            = 0'\n");
        QCOMPARE(runCli("experiment run e.yaml --slurm").exit, 0);
        QCOMPARE(occurrences(readText("calls"), "--array"), 0);
        VERIFY_CONTAINS(runCli("experiment run e.yaml --slurm").err, "5 jobs are in the queue already");
    }

    void theSitesLimitOnTasksIsRead()
    {
        standIn("scontrol",
                "echo 'MaxArraySize = 5000'; echo 'SchedulerParameters = defer,max_array_tasks=4,x'\n");
        QCOMPARE(runCli("experiment run e.yaml --slurm").exit, 0);
        QCOMPARE(occurrences(readText("calls"), "\n"), 2);
        VERIFY_CONTAINS(readText("calls"), "--array=0-3 ");
    }

    void jobsBeyondTheSubmitLimitAreKeptBack()
    {
        writeFile("room", "3");
        const Run run = runCli("experiment run e.yaml --slurm");
        QCOMPARE(run.exit, 0);
        VERIFY_CONTAINS(run.err, "2 are kept back");
        QCOMPARE(occurrences(readText("queue"), "\n"), 3);

        writeFile("queue", "");
        writeFile("room", "0");
        VERIFY_CONTAINS(runCli("experiment run e.yaml --slurm").err, "QOSMaxSubmitJobPerUserLimit");

        writeFile("room", "2");
        writeFile("runs", "");
        standIn("squeue", ": >queue\n");
        const Run waited = runCli("experiment run e.yaml --slurm --wait");
        VERIFY_CONTAINS(waited.err, "5 jobs: 5 done");
        QCOMPARE(waited.exit, 0);
    }

    void waitingEndsWithTheJobsThoughSqueueFails()
    {
        writeFile("runs", "");
        standIn("squeue", "echo 'Socket timed out' >&2; exit 1\n");
        const Run run = runCli("experiment run e.yaml --slurm --wait");
        VERIFY_CONTAINS(run.err, "5 jobs: 5 done");
        QCOMPARE(run.exit, 0);

        writeFile("broken.safetensors", "not a model");
        writeFile("b.yaml",
                  "{tilewright_experiment: 1, games: zelda, methods: gflownet, model: broken.safetensors}");
        VERIFY_CONTAINS(runCli("experiment run b.yaml --slurm --wait").err, "1 job: 1 failed");
    }

    void waitingGivesUpWhenNothingStirs()
    {
        standIn("squeue", "echo 'Socket timed out' >&2; exit 1\n");
        Messages messages;
        const experiments::Results results = research::resultsOf({"e.yaml"});
        research::SlurmQueue queue(results, messages);
        QVERIFY(runMissingJobs(results, queue, {.onSlurm = true, .waits = true, .silentSeconds = 1.2},
                               messages, {}));
        QCOMPARE(occurrences(messages.all, "Socket timed out"), 1);
        VERIFY_CONTAINS(messages.all, "no longer waiting");
    }

    void everyWayOfAskingForAGpuIsKnown()
    {
        for (const char* flag : {"--gres=gpu:1", "--gres=shard:1,gpu:a100:10", "--gpus-per-node=2", "-G1"})
            QVERIFY2(research::SchedulingOptions{.sbatchFlags = {flag}}.asksForGpus(), flag);
        for (const char* flag : {"--gres=gpu:0", "--gpus=0", "--partition=gpu", "--gres=tmp:1"})
            QVERIFY2(!research::SchedulingOptions{.sbatchFlags = {flag}}.asksForGpus(), flag);
    }

    void aJobThatCannotAskStaysUntilASecondSignalWhichCutsNothingShort()
    {
        writeFile("t.yaml", "{tilewright_experiment: 1, games: sokoban, methods: gflownet, train: true}");
        QCOMPARE(runCli("experiment run t.yaml --slurm").exit, 0);
        const QString job = jobFolders("t-results", "sokoban_gflownet").at(0);
        // This holds the job up for as long as the test likes, as a slow checkpoint would.
        standIn("scontrol", "touch asked; until [ -e answer ]; do sleep 0.05; done; exit 1\n");
        for (const bool secondComesEarly : {true, false}) {
            QProcess process;
            const qsizetype attempts = secondComesEarly ? 0 : 1;
            QFile::remove("asked");
            startCli(process, "experiment job --slurm " + job, {"SLURM_JOB_ID=1"});
            QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(job + "/model/checkpoint.safetensors") &&
                                         attemptsIn(job).size() > attempts,
                                     60'000);
            process.terminate();
            QTRY_VERIFY_WITH_TIMEOUT(QFile::exists("asked"), 60'000);
            QVERIFY(!process.waitForFinished(500));
            process.terminate();
            if (secondComesEarly) {
                QVERIFY(!process.waitForFinished(500));
                writeFile("answer", "");
            }
            QVERIFY(process.waitForFinished(60'000));
            QCOMPARE(attemptsIn(job).at(attempts)["outcome"].toString(), "stopped");
        }
    }

private:
    QByteArray m_path = qgetenv("PATH");
    std::optional<Scratch> m_scratch;
};

QTEST_GUILESS_MAIN(SlurmLimitsTest)
#include "slurmlimitstest.moc"
