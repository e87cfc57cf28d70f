#include "tests/support/cli.h"
#include "tests/support/support.h"

#include <QDir>

using namespace tilewright;
using namespace tilewright::tests;

class BoardsTest : public QObject
{
    Q_OBJECT

private slots:
    void init()
    {
        if (!torchIsBuilt())
            QSKIP("LibTorch is not built");
        m_scratch.emplace();
        QDir::setCurrent(QString::fromStdString(m_scratch->path().string()));
    }

    void aSketchGivesTheShapeAndTargetsTheCounts()
    {
        m_scratch->write("shape.txt", "#....#\r\n..3...\r\n......\r\n##..##");
        const Run run = runCli("generate --game garden --sketch shape.txt --target blockers=7 --target "
                               "colour3=1 --count 6 --json");
        QCOMPARE(run.exit, 0);
        QCOMPARE(std::ssize(run.objects()), 6);
        for (const QJsonObject& board : run.objects()) {
            const naive::Rows rows = rowsOf(board);
            QVERIFY(naive::countOf(rows, '#') == 6 && rows[3].starts_with("##") && rows[1][2] == '3');
            QVERIFY(naive::countOf(rows, 'X') == 7 && naive::countOf(rows, '3') == 1 &&
                    naive::gardenCanStart(rows));
        }
        const Run tooMany = runCli("generate --game garden --sketch shape.txt --target blockers=30");
        QCOMPARE(tooMany.exit, 2);
        VERIFY_CONTAINS(tooMany.err, "the counts blockers=30 do not fit the shape");
        VERIFY_CONTAINS(runCli("generate --game zelda --method gan").err, "zelda has none");
    }

    void oneCommandTrainsAndTestsAllThreeNetworks()
    {
        m_scratch->write("boards.txt", "#11#\n2XX2\n\n1122\nXXX6\n\n11#\nXX3\n\n#44\n#X1\n1X#\n");
        const QString command = "evaluate --paper gan --corpus boards.txt --set epochs=0 --set iterations=2 "
                                "--set batch=2 --set held_out=0.5 --samples 16 --json";
        VERIFY_CONTAINS(runCli(command).err, "needs -o");
        const Run run = runCli(command + " -o out");
        QCOMPARE(run.exit, 0);
        const std::vector<QJsonObject> lines = run.objects();
        QCOMPARE(std::ssize(lines), 9);
        QCOMPARE(lines[3]["sample"].toString(), "WGAN-GP-PE");
        // A network that has learnt nothing must fail the tests.
        QVERIFY(lines[3]["unbroken"].toDouble() < 0.5 &&
                lines[3]["overfill"].toDouble() + lines[3]["underfill"].toDouble() > 1);
        QCOMPARE(QDir("out").entryList({"*.png"}).size(), 16);
        QCOMPARE(runCli("evaluate --paper gan --model out/paper-pe --model out/paper --model out/default "
                        "--samples 16 --json")
                     .out,
                 run.out);
    }

private:
    std::optional<Scratch> m_scratch;
};

QTEST_GUILESS_MAIN(BoardsTest)
#include "boardstest.moc"
