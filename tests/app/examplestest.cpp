#include "core/text.h"
#include "tests/support/cli.h"
#include "tests/support/support.h"

#include <QDir>

using namespace tilewright;
using namespace tilewright::tests;

class ExamplesTest : public QObject
{
    Q_OBJECT

private slots:
    void init()
    {
        m_scratch.emplace();
        QDir::setCurrent(QString::fromStdString(m_scratch->path().string()));
        m_scratch->write("zelda-1.txt", "wwwwwww\r\nwA..2.w\r\nw.ww..w\r\nw+..wgw\r\nwwwwwww");
    }

    void anExampleGivesItsSizeToTheLevels()
    {
        for (const QString game : {"zelda-gvgai", "zelda"}) {
            const Run run =
                runCli("generate --example zelda-1.txt --count 5 --json --param s=2..3 --game " + game);
            QCOMPARE(run.exit, 0);
            QCOMPARE(std::ssize(run.objects()), 5);
            for (const QJsonObject& level : run.objects()) {
                QCOMPARE(rowsOf(level).front(), std::string("wwwwwww"));
                QVERIFY(naive::gvgaiWins(rowsOf(level), level["solution"].toString().toStdString()));
            }
        }
    }

    void theRulesChooseMariosTest()
    {
        std::vector<std::string> rows = gameNamed("mario").rows(marioLevel("---M--------"));
        for (int y = 5; y < 14; ++y)
            rows[y][7] = 'C';
        m_scratch->write("wall.txt", join(rows, "\n"));
        QCOMPARE(runCli("check --game mario wall.txt").exit, 1);
        QCOMPARE(runCli("check --game mario --rules paper wall.txt").exit, 0);
        QCOMPARE(runCli("check --game mario-paper --rules strict wall.txt").exit, 1);

        const Run stuck =
            runCli("generate --game mario --example wall.txt --set search.iterations=50 --param t=1");
        QCOMPARE(stuck.exit, 2);
        VERIFY_CONTAINS(stuck.err, ":7: the agent cannot finish this example");
    }

    void aCorpusIsCutTrainedAndEvaluated()
    {
        if (!torchIsBuilt())
            QSKIP("LibTorch is not built");
        std::filesystem::copy(fixturePath("rooms-v1"), m_scratch->path("mine"));
        const QString game = " --game mine/cells.yaml";
        QCOMPARE(runCli("corpus mine --json" + game).objects().front()["segments"].toInt(), 3);
        VERIFY_CONTAINS(
            runCli("train --method cvae --corpus mine --set iterations=200 --set hidden=[16] --out run" +
                   game)
                .err,
            "from 3 segments");
        const Run made = runCli("generate --model run --param rooms=5 --count 3 --json" + game);
        QCOMPARE(made.exit, 0);
        QCOMPARE(made.objects().front().value("metrics")["rooms"].toInt(), 5);
        QVERIFY(made.err.find("another number") == std::string::npos);
        VERIFY_CONTAINS(
            runCli("generate --model run --sketch mine/level.txt --likeness 0.5 --param rooms=1" + game).err,
            "another number of rooms");
        QCOMPARE(runCli("evaluate --paper cvae --model run --samples 5 --json" + game)
                     .objects()
                     .front()
                     .value("ours")["in_labels"]
                     .toInt(),
                 3);
        QCOMPARE(runCli("evaluate --paper cvae --game crypt+cavern --samples 3 -o report").exit, 0);
        QVERIFY(std::filesystem::exists(m_scratch->path("report/e-distance-crypt+cavern.png")));
    }

    void misuseIsNamed_data()
    {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* arguments, const char* message) {
            QTest::newRow(arguments) << arguments << message;
        };
        row("generate --game zelda --method gflownet --example zelda-1.txt", "does not use --example");
        row("generate --game mario --example zelda-1.txt", "zelda-1.txt:1:1: unknown tile 'w'");
        row("generate --game mario --example nothing.txt", "nothing.txt");
        row("generate --game mario --method markov --model x", "has no models");
        row("generate --game mario --method wfc --set n=2", "--param");
        row("generate --game mario --kit nonesuch", "the presets are authors, default, paper");
        row("generate --game mario --param t=3..1", "LOW..HIGH");
        row("generate --game mario --rules loose", "unknown rules");
        row("check --game zelda --rules paper zelda-1.txt", "one set of rules");
        row("train --game mario --method trp --out run", "needs no training");
        row("train --game mario --method gflownet --out run", "no preset for mario");
        row("evaluate --paper trp", "--corpus");
        row("evaluate", "--game is required");
    }
    void misuseIsNamed()
    {
        QFETCH(QString, arguments);
        QFETCH(QString, message);
        const Run run = runCli(arguments);
        QCOMPARE(run.exit, 2);
        VERIFY_CONTAINS(run.err, message.toStdString());
    }

    void evaluateMeasuresPlagiarismAndSelfSimilarity()
    {
        const Run run =
            runCli("evaluate quality --game zelda-gvgai --method markov --example zelda-1.txt --json");
        QCOMPARE(std::ssize(run.objects()), 2);
        for (const QJsonObject& report : run.objects()) {
            QCOMPARE(report["levels"].toInt(), 100);
            // The wall alone is 20 of the 35 cells.
            for (const char* measure : {"plagiarism", "self_similarity"})
                QVERIFY(report[measure].toDouble() > 100.0 * 20 / 35 && report[measure].toDouble() < 95);
        }
    }

    void thePapersTablesStandBesideOurs()
    {
        m_scratch->write("zelda-2.txt", "wwwwwww\nwg.3..w\nww.w..w\nw+..wAw\nwwwwwww");
        const Run run =
            runCli("evaluate --paper trp --corpus . --game zelda-gvgai --method wfc --samples 8 --json");
        QCOMPARE(std::ssize(run.objects()), 2);
        const QJsonObject row = run.objects().front();
        QCOMPARE(row["table"].toInt(), 4);
        QCOMPARE(row["paper"]["plagiarism"].toDouble(), 45.83);
        QCOMPARE(row["raw"]["levels"].toInt(), 8);
        QCOMPARE(row["delivered"]["playable"].toDouble(), 1.0);
    }

private:
    std::optional<Scratch> m_scratch;
};

QTEST_GUILESS_MAIN(ExamplesTest)
#include "examplestest.moc"
