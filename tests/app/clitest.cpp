#include "tests/support/cli.h"
#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/scripts/scriptmethod.h"
#include "tests/support/naivecraft.h"
#include "tests/support/support.h"

#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

#include <set>

#include <csignal>

using namespace tilewright;
using namespace tilewright::tests;

class CliTest : public QObject
{
    Q_OBJECT

private slots:
    void init()
    {
        m_scratch.emplace();
        QDir::setCurrent(QString::fromStdString(m_scratch->path().string()));
    }

    void listNamesGamesMetricsMethodsAndModels()
    {
        const Run run = runCli("list");
        QCOMPARE(run.exit, 0);
        for (const char* word :
             {"sokoban", "zelda", "dave", "pushed_crates", "nearest_enemy_distance", "gflownet",
              "dave/model.safetensors", "paper-pe for garden", "b cannon base\n"})
            VERIFY_CONTAINS(run.out, word);
    }

    void noOneIsToldToTrainWhatCannotBeTrained()
    {
        const Run run = runCli("generate --game mario --method gflownet");
        QCOMPARE(run.exit, 2);
        VERIFY_CONTAINS(run.err, "cannot be used with that game");
    }

    void checkGivesVerdictsInOrderAndItsExitCode()
    {
        m_scratch->write("good.txt", "@$-.\n");
        m_scratch->write("mixed.txt", "; one\n$@-.\n\n@$.\n");
        QCOMPARE(runCli("check --game sokoban good.txt").exit, 0);
        const Run run = runCli("check --game sokoban --json good.txt mixed.txt");
        QCOMPARE(run.exit, 1);
        const auto lines = run.objects();
        QCOMPARE(std::ssize(lines), 3);
        QCOMPARE(lines[0]["solution"].toString(), "RR");
        QCOMPARE(lines[1]["verdict"].toString(), "unplayable");
        QVERIFY(!lines[1]["reason"].toString().isEmpty());
        QCOMPARE(lines[2]["metrics"]["solution_length"].toInt(), 1);
        VERIFY_CONTAINS(runCli("check --game sokoban --budget 1 good.txt").out, "good.txt:1: unknown");
    }

    void generatesAHundredAtTrainedAndUntrainedSizes_data()
    {
        QTest::addColumn<QString>("game");
        QTest::addColumn<QString>("size");
        for (const auto& [game, size] : {std::pair("sokoban", "7x7"),
                                         {"sokoban", "9x9"},
                                         {"zelda", "11x7"},
                                         {"zelda", "13x9"},
                                         {"dave", "11x7"},
                                         {"dave", "13x9"}})
            QTest::addRow("%s %s", game, size) << game << size;
    }

    void generatesAHundredAtTrainedAndUntrainedSizes()
    {
        QFETCH(QString, game);
        QFETCH(QString, size);
        const QString command =
            QString("generate --game %1 --size %2 --count 100 --seed 7 --json --threads ").arg(game, size);
        const Run run = runCli(command + "1");
        QCOMPARE(run.exit, 0);
        std::set<naive::Rows> distinct;
        for (const QJsonObject& object : run.objects()) {
            const naive::Rows rows = rowsOf(object);
            QCOMPARE(fmt::format("{}x{}", rows[0].size(), rows.size()), size.toStdString());
            QVERIFY(naive::wins(game.toStdString(), rows, object["solution"].toString().toStdString()));
            distinct.insert(rows);
        }
        QCOMPARE(std::ssize(distinct), 100);
        QCOMPARE(runCli(command + "2").out, run.out);
    }

    void exportsAreReadBack()
    {
        for (const QString name : {"levels.txt", "levels.xsb", "levels.jsonl"}) {
            const Run made = runCli(
                "generate --game sokoban --count 5 --seed 1 --target solution_length=20..24 -o " + name);
            QCOMPARE(made.exit, 0);
            QCOMPARE(made.out, std::string());
            const auto checked = runCli("check --game sokoban --json " + name).objects();
            QCOMPARE(std::ssize(checked), 5);
            for (const QJsonObject& object : checked) {
                QCOMPARE(std::ssize(rowsOf(object)), name.endsWith("xsb") ? 9 : 7);
                QVERIFY(Range({20, 24}).contains(object["metrics"]["solution_length"].toInt()));
            }
        }
        runCli("generate --game sokoban --seed 1 -o one.xsb");
        const Run again = runCli("generate --game sokoban --sketch one.xsb --size 7x7 --likeness 0.5 --json");
        QCOMPARE(std::ssize(rowsOf(again.objects().at(0))), 7);
    }

    void sketchesKeepTheirLockedCells()
    {
        m_scratch->write("sketch.txt", "Awww..\n......\n....wg\n");
        m_scratch->write("locks.txt", "xxx..x\n......\n.....x\n");
        const auto levels =
            runCli("generate --game zelda --count 020 --seed 1 --json --sketch sketch.txt --locks locks.txt")
                .objects();
        QCOMPARE(std::ssize(levels), 20);
        for (const QJsonObject& object : levels) {
            const naive::Rows rows = rowsOf(object);
            QVERIFY(rows[0].starts_with("Aww") && rows[0].ends_with('.') && rows[2].ends_with('g'));
        }
    }

    void locksThatLeaveTheSolverTooMuchToSearchAreStillMet()
    {
        m_scratch->write("sketch.txt", "---....\n-$.$-.-\n@$$$-$-\n--.----\n-------\n-------\n-------\n");
        m_scratch->write("locks.txt", "xxxxxxx\nxxxxxxx\nxxxxxxx\nxxxx...\n.......\n.......\n.......\n");
        QCOMPARE(
            runCli("generate --game sokoban --count 12 --seed 1 --sketch sketch.txt --locks locks.txt").exit,
            0);
    }

    void fallingShortExitsWithOneAndKeepsAnOldFile()
    {
        const Run few = runCli("generate --game sokoban --size 3x1 --count 9 --effort 0.02 --json");
        QCOMPARE(few.exit, 1);
        QCOMPARE(std::ssize(few.objects()), 2);
        VERIFY_CONTAINS(few.err, "found 2 of 9");

        m_scratch->write("two.txt", "@--@\n----\n");
        m_scratch->write("old.txt", "precious");
        QCOMPARE(runCli("generate --game sokoban --sketch two.txt -o old.txt").exit, 1);
        QCOMPARE(readText("old.txt"), std::string("precious"));
    }

    void repairPrintsThePlayableLevel()
    {
        m_scratch->write("broken.txt", "A1w+g\n");
        const Run run = runCli("repair --game zelda broken.txt");
        QCOMPARE(run.exit, 0);
        QCOMPARE(run.out, std::string("A1.+g\n"));
        m_scratch->write("locks.txt", "xxxxx\n");
        QCOMPARE(runCli("repair --game zelda --locks locks.txt broken.txt").exit, 1);
    }

    void aProjectsLocksAreKept()
    {
        Sketch sketch(levelOf(gameNamed("zelda"), "A.w+.|1.w.g"));
        const auto save = [&](const std::vector<Cell>& locked) {
            for (const Cell cell : locked)
                sketch.locks[cell] = Lock::Locked;
            m_scratch->write("p.tilewright",
                             projectText({&gameNamed("zelda"), {{.name = "a", .sketch = sketch}}}));
        };
        save({{0, 0}});
        const Run made = runCli("generate --game zelda --sketch p.tilewright --count 5 --json");
        QCOMPARE(made.exit, 0);
        for (const QJsonObject& level : made.objects())
            QCOMPARE(rowsOf(level)[0][0], 'A');
        save({{2, 0}, {2, 1}, {3, 0}, {4, 1}});
        QCOMPARE(runCli("repair --game zelda p.tilewright").exit, 1);
    }

    void repairingAProjectChangesOnlyTiles()
    {
        const Game& zelda = gameNamed("zelda");
        ProjectLevel walled{.name = "walled",
                            .sketch = Sketch(levelOf(zelda, "A.w+.|1.w.g")),
                            .targets = {parseTarget(zelda, "path_length=4..9")},
                            .notes = "Keep it short",
                            .origin = {.method = "random", .seed = 7},
                            .isExample = true};
        walled.sketch.locks[Cell{2, 0}] = Lock::Locked;
        const Project before{&zelda,
                             {walled, {.name = "open", .sketch = Sketch(levelOf(zelda, "A..+.|1...g"))}}};
        m_scratch->write("in.tilewright", projectText(before));
        QCOMPARE(runCli("repair --game zelda in.tilewright -o out.tilewright").exit, 0);
        QCOMPARE(runCli("check --game zelda out.tilewright").exit, 0);

        Project after = readProject("out.tilewright", zelda);
        QVERIFY(after != before);
        after.levels.at(0).sketch.level = walled.sketch.level;
        QVERIFY(after == before);

        // Braces ask for numbered files only in the file's own name.
        QVERIFY(QDir().mkdir("{}"));
        QCOMPARE(runCli("repair --game zelda in.tilewright -o {}/out.tilewright").exit, 0);
        QCOMPARE(readText("{}/out.tilewright"), readText("out.tilewright"));
    }

    void anInputThatIsReplacedIsKept_data()
    {
        QTest::addColumn<QString>("command");
        QTest::newRow("sketch") << "generate --game zelda --sketch in.txt -o ./in.txt";
        QTest::newRow("example") << "generate --game zelda --example . --raw -o in.txt";
        QTest::newRow("folder") << "convert --game zelda . in.txt";
        QTest::newRow("legend") << "convert --game zelda in.txt - --write-legend in.txt";
    }

    void anInputThatIsReplacedIsKept()
    {
        QFETCH(QString, command);
        const std::string original = "; mine\r\nA..+.\r\n1.w.g\r\n.....\r\n";
        m_scratch->write("in.txt", original);
        m_scratch->write("in.txt.~1~", "older");
        const Run run = runCli(command);
        QVERIFY2(run.exit == 0, run.err.c_str());
        VERIFY_CONTAINS(run.err, "in.txt.~2~");
        QCOMPARE(readBytes("in.txt.~2~", 100), original);
        QCOMPARE(readText("in.txt.~1~"), std::string("older"));
        QVERIFY(readBytes("in.txt", 1000) != original);

        QCOMPARE(runCli("generate --game zelda -o in.txt").exit, 0);
        QCOMPARE(QDir().entryList(QDir::Files).size(), 3);
    }

    void aVerdictInATitleIsNotLeftToMislead()
    {
        m_scratch->write("raw.txt",
                         "; 7 unplayable: no way\nA.w+.\n1.w.g\n\n; My unplayable: one\nA.w+.\n1.w.g\n");
        const std::string repaired = runCli("repair --game zelda raw.txt").out;
        VERIFY_CONTAINS(repaired, "; 7 playable: path_length=");
        VERIFY_CONTAINS(repaired, "; My unplayable: one\n");
        VERIFY_CONTAINS(runCli("check --game zelda raw.txt").out, "raw.txt:2: \"7\": unplayable: ");
    }

    void generateWritesProjectsPicturesAndNumberedFiles()
    {
        for (const char* name : {"p.tilewright", "p.png", "z{}.txt"})
            QCOMPARE(runCli(QString("generate --game zelda --count 2 --seed 1 -o ") + name).exit, 0);
        QCOMPARE(QDir().entryList(QDir::Files), (QStringList{"p.png", "p.tilewright", "z1.txt", "z2.txt"}));
        QVERIFY(!QImage("p.png").isNull());
        const Game& zelda = gameNamed("zelda");
        const ProjectLevel second = readProject("p.tilewright", zelda).levels.at(1);
        QCOMPARE(second.name, std::string("Level 2"));
        QVERIFY(second.sketch.level == readOneLevel(zelda, "z2.txt").level);
    }

    void theMethodFollowsFromWhatIsGiven()
    {
        const std::string script = builtInRegistry().scriptMethod().shippedModel(gameNamed("zelda"));
        m_scratch->write("script.json", readText(script));
        const Run asModel = runCli("generate --game zelda --seed 1 --model .");
        QCOMPARE(asModel.exit, 0);
        QCOMPARE(asModel.out, runCli("generate --game zelda --seed 1 --script script.json").out);

        m_scratch->write("maze.txt", ".#...\n.#.#.\n...#.\n");
        const QString imitate = "generate --game maze --seed 1 --example maze.txt";
        QCOMPARE(runCli(imitate).exit, 0);
        QCOMPARE(runCli(imitate).out, runCli(imitate + " --method markov").out);
    }

    void badInputIsNamedAndExitsWithTwo_data()
    {
        QTest::addColumn<QString>("command");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* command, const char* message) {
            QTest::newRow(command) << command << message;
        };
        row("check --game zelda bad.txt", "bad.txt:2:3: unknown tile 'Q'");
        row("check --game zelda absent.txt", "absent.txt: cannot read");
        row("check --game zelad bad.txt", "did you mean \"zelda\"?");
        row("check --game zelda --budget lots bad.txt", "budget \"lots\"");
        row("genrate", "did you mean \"generate\"?");
        row("generate", "--game is required");
        row("generate --game sokoban --size 2x2", "size 2x2 is too small");
        row("generate --game sokoban --size 0x7", "size \"0x7\"");
        row("generate --game dave --size 99999x99999", "too large");
        row("generate --game sokoban --count 0", "--count");
        row("generate --game sokoban --seed -1", "seed \"-1\"");
        row("generate --game sokoban --target pushed_crates=60", "pushed_crates=60 is impossible");
        row("generate --game sokoban --target crates=2 --target pushed_crates=5", "impossible together");
        row("generate --game sokoban --json -o out.xsb", "--json does not fit");
        row("repair --game zelda bad.txt -o bad.txt", "will not replace its input");
        row("generate --game zelda --target enemies=1-3", "a range is written LOW..HIGH");
        row("check --game colour.yaml bad.txt",
            "on the line before, a value that starts with # needs quotes");
        row("check --game colour bad.txt", "named by its .yaml file");
        row("train --game dave --out run --set controls[0].noise=1", "as in controls=[...]");
        row("generate --game sokoban --target jumps=3", "unknown metric \"jumps\"");
        row("generate --game sokoban --param temprature=1", "did you mean \"temperature\"?");
        row("generate --game sokoban --model cut.safetensors", "cut.safetensors: damaged");
        row("generate --game sokoban --model bad.txt", "bad.txt: damaged");
        row("generate --game zelda -o out.xsb", "cannot be written as \".xsb\"");
        row("generate --game zelda -o absent/out.txt", "absent/out.txt: cannot write");
        row("train --game dave --method gflownet --out run --config typo.yaml",
            "typo.yaml:1:1: unknown setting \"iteratons\"");
        row("train --game dave --method gflownet --out run --device abacus", "unknown device \"abacus\"");
    }

    void badInputIsNamedAndExitsWithTwo()
    {
        QFETCH(QString, command);
        QFETCH(QString, message);
        m_scratch->write("bad.txt", "A+g\n1.Q\n");
        m_scratch->write("typo.yaml", "iteratons: 5\n");
        m_scratch->write("colour.yaml", "tiles:\n  - {colour: #808080}\n  - {name: Wall}\n");
        m_scratch->write("cut.safetensors",
                         readBytes(fixturePath("gflownet-v1") / modelFileName, 1 << 30).substr(0, 20'000));
        const Run run = runCli(command);
        QCOMPARE(run.exit, 2);
        QCOMPARE(run.out, std::string());
        VERIFY_CONTAINS(run.err, message.toStdString());
    }

    void onlyLibTorchDevicesLoadLibTorch()
    {
        m_scratch->write("good.txt", "@$-.\n");
        const auto loadsTorch = [](const char* command) {
            return runCli(command, {"LD_DEBUG=files"}).err.find("libtorch_cpu") != std::string::npos;
        };
        QVERIFY(!loadsTorch("check --game sokoban good.txt"));
        QVERIFY(!loadsTorch("generate --game zelda --size 13x9"));
        QCOMPARE(loadsTorch("generate --game sokoban --device libtorch-cpu"), torchIsBuilt());
    }

    void trainingSurvivesATerminationSignal()
    {
        const QString train = "train --game zelda --method gflownet --out run --device cpu --set "
                              "network.hidden=32 --set sizes=[4x3] ";
        QProcess process;
        process.start(program(), QProcess::splitCommand(train + "--set iterations=1000000"));
        process.setReadChannel(QProcess::StandardError);
        QVERIFY(process.waitForReadyRead(60'000));
        process.terminate();
        QVERIFY(process.waitForFinished(60'000));
        QCOMPARE(process.exitCode(), 130);
        QCOMPARE(runCli(train + "--resume --set iterations=50").exit, 0);
        QCOMPARE(runCli("generate --game zelda --size 4x3 --count 5 --model run/model.safetensors").exit, 0);
    }

    void anEchoOfTheSignalLosesNothing()
    {
        QProcess process;
        startCli(process, "generate --game zelda --count 1000000 -o out.txt");
        // The file has no name until it is whole.
        const auto hasWritten = [&process] {
            QFile counters(QString("/proc/%1/io").arg(process.processId()));
            return counters.open(QFile::ReadOnly) &&
                   QString(counters.readAll()).section("wchar:", 1).section('\n', 0, 0).toInt() > 10'000;
        };
        QVERIFY(QTest::qWaitFor(hasWritten, 60'000));
        // Two of one kind could be merged into one.
        kill(static_cast<int>(process.processId()), SIGINT);
        process.terminate();
        QVERIFY(process.waitForFinished(60'000));
        QCOMPARE(process.exitCode(), 130);
        QCOMPARE(runCli("check --game zelda out.txt").exit, 0);
    }

    void renderDrawsEveryTileWithoutADisplay()
    {
        for (const auto& game : builtInRegistry().games()) {
            std::string row;
            for (const TileInfo& tile : game->info().tiles)
                row += tile.symbol;
            m_scratch->write("tiles.txt", row);
            QCOMPARE(runCli("render --tile-size 20 -o tiles.png tiles.txt --game " +
                            QString::fromStdString(game->name()))
                         .exit,
                     0);
            const QImage image("tiles.png");
            QCOMPARE(image.size(), QSize(20 * game->tileCount(), 20));
            for (int tile = 0; tile < game->tileCount(); ++tile) {
                QVERIFY(image.pixelColor(20 * tile + 10, 10) != Qt::magenta);
                // Mario and the blends have several characters for one thing, which rightly look alike.
                for (int other = 0; other < tile && game->info().takesTileEdits(); ++other)
                    QVERIFY(image.copy(20 * tile + 4, 4, 14, 14) != image.copy(20 * other + 4, 4, 14, 14));
            }
        }
    }

    void evaluateWritesTableJsonAndPlots()
    {
        const Run run = runCli("evaluate --game zelda --size 6x5 --samples 100 --json -o report");
        QCOMPARE(run.exit, 0);
        const auto lines = run.objects();
        QCOMPARE(std::ssize(lines), 10);
        QCOMPARE(lines[0]["mode"].toString(), "raw");
        QCOMPARE(lines[0]["solver_calls_per_level"].toDouble(), 1.0);
        QCOMPARE(lines[4]["playable"].toDouble(), 1.0);
        QCOMPARE(lines[9]["locked_cells_changed"].toInt(-1), 0);
        QCOMPARE(readText("report/results.jsonl"), run.out);
        VERIFY_CONTAINS(readText("report/results.txt"), "tile diversity");
        QVERIFY(!QImage("report/range-raw.png").isNull() && !QImage("report/range-delivered.png").isNull());

        // At 3x1 there are only two levels, so one of them as the corpus makes half of them copies.
        m_scratch->write("corpus.txt", "@$.\n");
        const Run copies = runCli("evaluate --game sokoban quality --mode delivered --size 3x1 --samples 2 "
                                  "--corpus corpus.txt --json");
        QCOMPARE(copies.objects().at(0)["training_copies"].toDouble(), 0.5);
    }

    void aPackIsPrintedFromEasiestToHardest()
    {
        const Run run =
            runCli("pack --game sokoban --count 6 --curve slow --target crates=2 --seed 1 --json");
        QVERIFY2(run.exit == 0, run.err.c_str());
        QCOMPARE(std::ssize(run.objects()), 6);
        double last = -1;
        for (const QJsonObject& level : run.objects()) {
            QCOMPARE(level["metrics"]["crates"].toInt(), 2);
            QCOMPARE_GT(level["metrics"]["difficulty"].toDouble(), last);
            last = level["metrics"]["difficulty"].toDouble();
        }
        QCOMPARE(runCli("pack --game sokoban --count 4 --target difficulty=40 --seed 1").exit, 1);
        QCOMPARE(runCli("pack --game sokoban --count 4 --curve steep").exit, 2);
    }

    void tidyClearsWhatIsNotLockedAndSaysWhatItCannot()
    {
        m_scratch->write("level.txt", "@$.#-\n*--#-\n");
        m_scratch->write("locks.txt", "....x\n.....\n");
        const Run run = runCli("tidy --game sokoban level.txt --locks locks.txt --json");
        QCOMPARE(run.exit, 0);
        QVERIFY((rowsOf(run.objects().at(0)) == naive::Rows{"@$.#-", "#--##"}));
        VERIFY_CONTAINS(run.err, "changed 2 cells");

        m_scratch->write("stuck.txt", "$@.#-\n");
        const Run stuck = runCli("tidy --game sokoban stuck.txt");
        QCOMPARE(stuck.exit, 1);
        VERIFY_CONTAINS(stuck.out, "$@.#-");
        VERIFY_CONTAINS(stuck.err, "a crate is stuck");
    }

    void generateForbidsAndNeedsTiles()
    {
        const Run run = runCli("generate --game zelda --count 3 --seed 1 --forbid 13 --needs spider --json");
        QCOMPARE(run.objects().size(), 3);
        for (const QJsonObject& level : run.objects()) {
            const naive::Rows rows = rowsOf(level);
            QVERIFY(naive::countOf(rows, '1') + naive::countOf(rows, '3') == 0 &&
                    naive::countOf(rows, '2') > 0);
        }
        m_scratch->write("sketch.txt", "A+g\n...\n");
        const Run missed = runCli("generate --game zelda --sketch sketch.txt --needs 1 --effort 0.01 --json");
        QCOMPARE(missed.exit, 1);
        VERIFY_CONTAINS(missed.out, "\"missed_targets\":[\"needs=1\"]");
    }

    void generateTidiesUnlessToldNotTo()
    {
        const auto sealed = [](const QString& flags) {
            int cells = 0;
            for (const QJsonObject& level :
                 runCli("generate --game floe --method random --count 30 --seed 1 --json" + flags).objects())
                cells += naive::sealedCells(rowsOf(level), '#', "A");
            return cells;
        };
        QCOMPARE(sealed(""), 0);
        QCOMPARE_GT(sealed(" --no-tidy"), 0);
        VERIFY_CONTAINS(runCli("generate --game zelda --count 9 --target path_length=2").err,
                        "repeat another's");
        VERIFY_CONTAINS(runCli("generate --game zelda --count 9 --pool 3").err, "no fewer than the count");
    }

    void evaluateReportsCraft()
    {
        const QJsonObject figures =
            runCli("evaluate --game sokoban quality --mode raw --samples 100 --json").objects().at(0);
        for (const char* name : {"used_floor", "dead_positions", "deep", "tidy_and_deep"})
            QVERIFY2(figures[name].toDouble() > 0 && figures[name].toDouble() < 1, name);
        QVERIFY(figures["tidy_and_deep"].toDouble() <=
                std::min(figures["deep"].toDouble(), figures["tidy"].toDouble()));
        QVERIFY(figures["mean_difficulty"].toDouble() > 10);
        QVERIFY(figures["distinct_plans"].toDouble() > 0.5 && figures["mean_crate_changes"].toDouble() > 1);
    }

    void benchChecksADeviceAgainstTheCpu()
    {
        if (!torchIsBuilt())
            QSKIP("built without LibTorch");
        const Run run = runCli("bench gpu --json --repeats 1");
        QCOMPARE(run.exit, 0);
        QCOMPARE(run.objects().size(), 2);
        for (const QJsonObject& figures : run.objects()) {
            QVERIFY(figures["agrees"].toBool());
            QCOMPARE(figures["transfers"].toInt(), 14);
        }
    }

    void benchComparesTheSolverWithItsBaseline()
    {
        m_scratch->write("levels.txt", "@$-.\n\n$@-.\n\n-----\n-$@$-\n.---.\n");
        const QJsonObject figures =
            runCli("bench solver --json --repeats 1 --levels levels.txt").objects().at(0);
        QCOMPARE(figures["decided"].toInt(), 3);
        QCOMPARE(figures["baseline_decided"].toInt(), 3);
        QCOMPARE(figures["disagreements"].toInt(-1), 0);
    }

private:
    std::optional<Scratch> m_scratch;
};

QTEST_GUILESS_MAIN(CliTest)
#include "clitest.moc"
