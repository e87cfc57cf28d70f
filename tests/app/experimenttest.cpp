#include "core/io/installation.h"
#include "core/text.h"
#include "tests/support/cli.h"
#include "tests/support/results.h"
#include "tests/support/support.h"

#include <QElapsedTimer>
#include <QProcess>
#include <QRegularExpression>

#include <csignal>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

void writeExperiment(const std::string& body)
{
    writeFile("e.yaml", "tilewright_experiment: 1\n" + body);
}

/// The fields of the first line that holds `part`, from the last one back.
std::vector<double> lastFields(const char* file, std::string_view part)
{
    const std::string text = readText(file);
    std::vector<double> numbers;
    for (const std::string_view line : split(text, '\n')) {
        if (numbers.empty() && line.find(part) != std::string_view::npos)
            std::ranges::transform(split(line, ','), std::back_inserter(numbers), [](std::string_view field) {
                return parseNumber<double>(field).value_or(-1);
            });
    }
    std::ranges::reverse(numbers);
    return numbers;
}

QList<int> childrenOf(const QProcess& process)
{
    return processesWith("status", "\nPPid:\t" + QByteArray::number(process.processId()) + "\n");
}

} // namespace

class ExperimentTest : public QObject
{
    Q_OBJECT

private slots:
    void init()
    {
        m_scratch.emplace();
        QDir::setCurrent(QString::fromStdString(m_scratch->path().string()));
    }

    void theReportAgreesWithTheLevels()
    {
        writeExperiment(
            "title: <script>alert(1)</script>\ngames: [zelda]\nmethods: [markov, gflownet, cvae]\n"
            "seeds: 1..4\nsamples: 50\nmodes: raw\nsettings: {'=1+1, \"<b>\"': {}}\n");
        const Run run = runCli("experiment run e.yaml");
        QVERIFY2(run.exit == 0, run.err.c_str());
        QCOMPARE(run.out, m_scratch->path("e-results/report.html").string() + "\n");
        VERIFY_CONTAINS(run.err, "left out: cvae does not suit zelda");

        std::vector<double> shares;
        for (const QString& job : jobFolders("e-results", "zelda_markov")) {
            const auto levels = Run{.out = readText(fileIn(job, "quality-raw_*.jsonl"))}.objects();
            QCOMPARE(levels.size(), 50U);
            shares.push_back(
                std::ranges::count_if(
                    levels, [](const QJsonObject& level) { return level["verdict"] == "playable"; }) /
                50.0);
        }
        const double mean = (shares.at(0) + shares.at(1) + shares.at(2) + shares.at(3)) / 4;
        double squares = 0;
        for (const double share : shares)
            squares += (share - mean) * (share - mean);
        const auto summary = lastFields("e-results/summary.csv", "\"playable\",seeds");
        QCOMPARE(summary.at(1), mean);
        QCOMPARE(summary.at(0), std::sqrt(squares / 3));
        // Of the 70 ways to deal eight values into two fours, two part them wholly.
        const auto test = lastFields("e-results/tests.csv", "\"playable\",seeds");
        QCOMPARE(test.at(2), 2.0 / 70);
        QCOMPARE(test.at(3), 1.0);
        VERIFY_CONTAINS(readText("e-results/figures.csv"),
                        "\"markov\",\"'=1+1, \"\"<b>\"\"\",4,\"levels\",50\n");

        const QString page = QString::fromStdString(readText("e-results/report.html"));
        QVERIFY(page.contains("<h1>&lt;script&gt;alert(1)") && !page.contains("<script") &&
                !page.contains("<b>"));
        QVERIFY(page.contains("A = 1.00, p = 0.029"));
        QCOMPARE(page.count("src=\"data:image/png"), 4);
        QVERIFY(!page.contains(QRegularExpression("(src=\"[^d]|href=\"[^#]|url\\()")));
    }

    void aRerunDoesOnlyWhatIsMissing()
    {
        const std::string body = "games: sokoban\nmethods: gflownet\ntrain: true\nsizes: 3x3\nsamples: 10\n";
        const std::string training = "set: {iterations: 5, sizes: [3x3]}\n";
        writeExperiment(body + training + "modes: raw");
        QCOMPARE(runCli("experiment status e.yaml").out,
                 std::string("waiting      sokoban: gflownet, seed 1\n"));
        VERIFY_CONTAINS(runCli("experiment report e.yaml").err, "there are no results yet");
        QCOMPARE(runCli("experiment run e.yaml").exit, 0);
        VERIFY_CONTAINS(runCli("experiment run e.yaml").err, "0 of 1 job to do");

        const QString job = jobFolders("e-results").at(0);
        const QJsonValue attempt = attemptsIn(job).at(0);
        QCOMPARE(attempt["version"].toString().toStdString(), std::string(version()));
        QCOMPARE(attempt["hardware"]["host"].toString(), QSysInfo::machineHostName());
        VERIFY_CONTAINS(readText((job + "/job.json").toStdString()), "iterations=5");

        writeExperiment(body + training + "seeds: [1, 2]");
        VERIFY_CONTAINS(runCli("experiment run e.yaml").err, "2 of 2 jobs to do");
        QCOMPARE(readText((job + "/log.txt").toStdString()),
                 std::string("training\nquality-raw-3x3\ndone\nquality-delivered-3x3\ndone\n"));
        QVERIFY(digestOfFiles({(job + "/model/model.safetensors").toStdString()}) !=
                digestOfFiles({(jobFolders("e-results").at(1) + "/model/model.safetensors").toStdString()}));

        writeFile(fileIn(job, "quality-raw-3x3_*.json"), "{\"cut");
        QCOMPARE(runCli("experiment status e-results --json").objects().at(0)["state"].toString(), "waiting");
        VERIFY_CONTAINS(runCli("experiment run e-results").err, "1 of 2 jobs to do");

        writeExperiment(body + training + "params: {temperature: 2}");
        QCOMPARE(runCli("experiment run e.yaml").exit, 0);
        writeExperiment(body + training);
        VERIFY_CONTAINS(runCli("experiment run e.yaml").err, "0 of 1 job to do");

        writeExperiment(body + "set: {iterations: 6, sizes: [3x3]}");
        VERIFY_CONTAINS(runCli("experiment report e.yaml").err, "on which this reports\n1 job: 1 done");
        QCOMPARE(runCli("experiment run e.yaml").exit, 0);
        QCOMPARE(jobFolders("e-results").size(), 3);
    }

    void aFailedJobIsReportedAndStopsNoOther()
    {
        writeExperiment("games: zelda\nmethods: gflownet\nsamples: 10\n"
                        "settings: {misspelt: {train: true, set: {iteratoins: 5}}, fine: {}}\n");
        const Run run = runCli("experiment run e.yaml --jobs 1");
        QCOMPARE(run.exit, 1);
        VERIFY_CONTAINS(run.err, "did you mean \"iterations\"?");
        VERIFY_CONTAINS(run.err, "2 jobs: 1 done, 1 failed");
        QCOMPARE(runCli("experiment status e.yaml").exit, 1);
        VERIFY_CONTAINS(readText("e-results/report.html"), "zelda: gflownet, misspelt, seed 1 failed: ");
        VERIFY_CONTAINS(readText("e-results/summary.csv"), "\"gflownet\",\"fine\"");
    }

    void aJobKilledAtRandomMomentsEndsTheSame_data()
    {
        QTest::addColumn<QString>("body");
        QTest::addRow("gflownet")
            << "games: sokoban\nmethods: gflownet\nsizes: 4x4\nsamples: 200\n"
               "set: {iterations: 150, checkpoint_every: 10, sizes: [3x3, 4x4], network.hidden: 32}";
        QTest::addRow("marahel")
            << "games: zelda\nmethods: marahel\nsamples: 20\nmodes: raw\n"
               "set: {generations: 20, population: 40, maps: 10, fresh_maps: 20, checkpoint_every: 2}";
        if (torchIsBuilt())
            QTest::addRow("cvae") << "games: crypt\nmethods: cvae\nsamples: 3\nmodes: raw\n"
                                     "set: {iterations: 200, checkpoint_every: 20, hidden: [32]}";
    }

    void aJobKilledAtRandomMomentsEndsTheSame()
    {
        QFETCH(QString, body);
        writeExperiment("train: true\n" + body.toStdString());
        QElapsedTimer watch;
        watch.start();
        const Run whole = runCli("experiment run e.yaml --out whole --threads 1");
        QVERIFY2(whole.exit == 0, whole.err.c_str());
        const auto milliseconds = static_cast<int>(watch.elapsed());

        Random random(5);
        int killed = 0;
        for (int round = 0; round < 5; ++round) {
            QProcess runner;
            startCli(runner, "experiment run e.yaml --threads 1");
            QVERIFY(runner.waitForStarted());
            if (runner.waitForFinished(milliseconds / 10 + random.below(milliseconds / 3)))
                break;
            const QList<int> jobs = childrenOf(runner);
            // By turns: the job alone, a polite request, and everything at once.
            if (round % 3 != 0)
                kill(static_cast<int>(runner.processId()), round % 3 == 1 ? SIGINT : SIGKILL);
            for (const int job : round % 3 == 1 ? QList<int>() : jobs)
                killed += kill(job, SIGKILL) == 0 ? 1 : 0;
            QVERIFY(runner.waitForFinished(200'000));
        }
        QCOMPARE_GT(killed, 0);
        QCOMPARE(runCli("experiment run e.yaml").exit, 0);
        QCOMPARE_GT(attemptsIn(jobFolders("e-results").at(0)).size(), 1);
        QCOMPARE_GE(outcomeIn("whole").size(), 6);
        QCOMPARE(outcomeIn("e-results"), outcomeIn("whole"));
    }

    void aJobRefusesInputsThatHaveChangedSinceItWasSetUp()
    {
        writeFile("level.txt", "wwwww\nwA+gw\nwwwww\n");
        writeExperiment("games: zelda\nmethods: markov\nexamples: level.txt\nsamples: 2\nmodes: raw");
        QCOMPARE(runCli("experiment run e.yaml").exit, 0);
        std::filesystem::remove(fileIn(jobFolders("e-results").at(0), "*.jsonl"));
        writeFile("level.txt", "wwwww\nwg+Aw\nwwwww\n");
        VERIFY_CONTAINS(runCli("experiment run e-results").err,
                        "level.txt has changed since the job was set up");
    }

    void twoRunsAtOnceDoEachJobOnce()
    {
        writeExperiment("games: zelda\nmethods: gflownet\nsamples: 300\nseeds: 1..3");
        QProcess other;
        startCli(other, "experiment run e.yaml");
        QCOMPARE(runCli("experiment run e.yaml").exit, 0);
        QVERIFY(other.waitForFinished(200'000) && other.exitCode() == 0);
        for (const QString& job : jobFolders("e-results"))
            QCOMPARE(attemptsIn(job).size(), 1);
    }

    void eachPapersMeasuresAreTaken()
    {
        if (!torchIsBuilt())
            QSKIP("this build has no LibTorch module");
        writeExperiment(
            "measures: paper\nsamples: 10\ngrids:\n- {games: [crypt, crypt+cavern], methods: cvae}\n"
            "- {games: garden, methods: gan}\n- {games: maze, methods: marahel}\n"
            "- {games: zelda, methods: gflownet, measures: [control, locks], modes: raw}");
        const Run run = runCli("experiment run e.yaml");
        QVERIFY2(run.exit == 0, run.err.c_str());
        for (const char* figure : {"exact_in", "cavern_recognised", "unbroken", "fitness_regions",
                                   "enemies_r2", "half_requests_met"})
            QVERIFY2(lastFields("e-results/figures.csv", figure).at(0) > 0.8, figure);
    }

    void whatCannotWorkIsRefusedBeforeAnyJob()
    {
        writeExperiment("games: zelda\nmethods: markov");
        VERIFY_CONTAINS(runCli("experiment run e.yaml --device gpu").err, "unknown device \"gpu\"");
        VERIFY_CONTAINS(runCli("experiment run e.yaml --gpus 1").err, "--gpus requires --slurm");
        VERIFY_CONTAINS(runCli("experiment run trp-fast").err, "trp-quick");
        if (torchIsBuilt() && !QFile::exists("/dev/nvidiactl"))
            VERIFY_CONTAINS(runCli("experiment run e.yaml --device cuda").err, "LibTorch sees no GPU");

        writeExperiment("methods: random\nsamples: 2\nmodes: raw\ngames: " +
                        (dataFolder() / "games/templates/lamps.yaml").string());
        VERIFY_CONTAINS(runCli("experiment run e.yaml").err, "add --allow-checker");
        QVERIFY(!QFile::exists("e-results"));
        QCOMPARE(runCli("experiment run e.yaml --allow-checker").exit, 0);
    }

    void resultsOfVersionOneStillCount()
    {
        std::filesystem::copy(fixturePath("experiment-v1"), m_scratch->path(),
                              std::filesystem::copy_options::recursive);
        VERIFY_CONTAINS(runCli("experiment status pilot.yaml").err, "4 jobs: 4 done");
        QCOMPARE(runCli("experiment report pilot-results").exit, 0);
        QCOMPARE(lastFields("pilot-results/summary.csv", "\"gflownet\",\"\",\"levels\",seeds").at(1), 5.0);
        VERIFY_CONTAINS(readText("pilot-results/report.html"), "The expressive range of gflownet");
    }

private:
    std::optional<Scratch> m_scratch;
};

QTEST_GUILESS_MAIN(ExperimentTest)
#include "experimenttest.moc"
