#include "tests/support/cli.h"
#include "tests/support/support.h"

#include <QDir>

using namespace tilewright;
using namespace tilewright::tests;

class ScriptsTest : public QObject
{
    Q_OBJECT

private slots:
    void init()
    {
        m_scratch.emplace();
        QDir::setCurrent(QString::fromStdString(m_scratch->path().string()));
        m_scratch->write(
            "rim.json",
            "\xef\xbb\xbf"
            R"json({"metadata": {"min": "3x2", "max": "3x2"}, "entities": ["empty", "lava"], // as saved
            "explorers": [{"parameters": {"change": 1}, "rules": ["left(out) -> self(lava)", "up(out) -> self(empty)"]}]})json");
    }

    void aScriptRunsWithoutAGame()
    {
        const Run run = runCli("generate --script rim.json --count 2 --json");
        QCOMPARE(run.out, std::string("{\"grid\":[[1,0,0],[1,-1,-1]]}\n{\"grid\":[[1,0,0],[1,-1,-1]]}\n"));
        VERIFY_CONTAINS(run.err, "warning: rim.json:2:53: explorer 1: ignored: unknown parameter \"change\"");
        QCOMPARE(runCli("generate --script rim.json --size 2x1").out, std::string("  1  0\n"));
        VERIFY_CONTAINS(runCli("generate --count 2").err, "--game is required");
        VERIFY_CONTAINS(runCli("generate --script rim.json --target a=1").err, "need a --game");
    }

    void withAGameItsEntitiesNeedTiles()
    {
        const Run refused = runCli("generate --game maze --script rim.json");
        QCOMPARE(refused.exit, 2);
        VERIFY_CONTAINS(refused.err, "maze has no tile called \"lava\"");
        QVERIFY(
            rowsOf(runCli("generate --game maze --script rim.json --set lava=# --json").objects().at(0)) ==
            (naive::Rows{"#..", "#.."}));
        VERIFY_CONTAINS(runCli("generate --game zelda --method trp --script rim.json").err,
                        "does not use --script");
        m_scratch->write("two.txt", ".#..");
        QCOMPARE(
            runCli("check --game maze --json two.txt").objects().at(0).value("metrics")["regions"].toInt(),
            2);
    }

    void anEvolutionLeavesAScriptThatGeneratesAndIsJudged()
    {
        const Run run = runCli("evolve --game maze --size 8x8 --target longest_path=16..20 --set "
                               "population=20 --set generations=6 --set fresh_maps=50 --out run --json");
        QCOMPARE(run.exit, 0);
        QVERIFY(run.objects().at(0)["fitness"].toObject().contains("longest_path=16..20"));
        const Run made = runCli("generate --game maze --script run --count 3 --json");
        QCOMPARE(std::ssize(made.objects()), 3);
        for (const QJsonObject& level : made.objects())
            QVERIFY(rowsOf(level).size() == 8 &&
                    naive::wins("maze", rowsOf(level), level["solution"].toString().toStdString()));
        QCOMPARE(runCli("evaluate --paper marahel --game maze --script run --json")
                     .objects()
                     .at(0)["maps"]
                     .toInt(),
                 1000);
        VERIFY_CONTAINS(runCli("evolve --game maze --set objectives=[keys] --out other").err,
                        "maze has no such tile");
        VERIFY_CONTAINS(runCli("train --game maze --out other").err, "tilewright evolve");
    }

private:
    std::optional<Scratch> m_scratch;
};

QTEST_GUILESS_MAIN(ScriptsTest)
#include "scriptstest.moc"
