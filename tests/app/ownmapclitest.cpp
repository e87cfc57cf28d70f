#include "core/io/files.h"
#include "tests/support/cli.h"
#include "tests/support/maps.h"

#include <QDir>
#include <QImage>
#include <QStandardPaths>

using namespace tilewright;
using namespace tilewright::tests;

class OwnMapCliTest : public QObject
{
    Q_OBJECT

private slots:
    void init()
    {
        m_scratch.emplace();
        QDir::setCurrent(m_scratch->path().c_str());
        copyPark(*m_scratch);
        m_scratch->write("corner.locks",
                         "xxxxxxxxx\nxxxxx...x\nxxxxx...x\nxxxxx...x\nxxxxxxxxx\nxxxxxxxxx\nxxxxxxxxx\n");
    }

    void aCornerIsRegeneratedAndTiledDrawsTheRestTheSame_data()
    {
        QTest::addColumn<QString>("output");
        QTest::newRow("XML") << "out.tmx";
        QTest::newRow("JSON") << "out.tmj";
    }

    void aCornerIsRegeneratedAndTiledDrawsTheRestTheSame()
    {
        QFETCH(QString, output);
        const Run run = runCli("generate --game zelda --sketch park.tmx --locks corner.locks --seed 1 "
                               "--target path_length=16..30 -o " +
                               output);
        QVERIFY2(run.exit == 0, run.err.c_str());
        VERIFY_CONTAINS(run.err, "nothing in the map means \"spider\" or \"scorpion\"");
        VERIFY_CONTAINS(readText(output.toStdString()), "birds.ogg");
        QCOMPARE(runCli("check --game zelda " + output).exit, 0);
        if (QStandardPaths::findExecutable("tmxrasterizer").isEmpty())
            QSKIP("Tiled is not installed");
        const QImage before = drawnByTiled("park.tmx");
        const QImage after = drawnByTiled(output);
        QVERIFY(!before.isNull() && before != after);
        // The hedges beside the corner may join up with new ones.
        for (const QRect& untouched : {QRect(0, 0, 64, 112), QRect(0, 80, 144, 32)})
            QCOMPARE(after.copy(untouched), before.copy(untouched));
    }

    void repairAndTidyGiveTheMapBackUnlessItIsToBePlain()
    {
        const std::string park = readText("park.tmx");
        const std::string keyless = replaced(
            park, "\n  <object id=\"2\" gid=\"2147483653\" x=\"112\" y=\"32\" width=\"16\" height=\"16\"/>",
            "");
        m_scratch->write("keyless.tmx", keyless);
        QCOMPARE(runCli("repair --game zelda keyless.tmx -o out.tmx").exit, 0);
        VERIFY_CONTAINS(readText("out.tmx"), "<object id=\"6\" gid=\"5\"");
        QCOMPARE(runCli("tidy --game zelda keyless.tmx -o out.tmx").exit, 1);
        QCOMPARE(readText("out.tmx"), keyless);
        QCOMPARE(runCli("repair --game zelda park.ldtk -o out.ldtk").exit, 0);
        QCOMPARE(readText("out.ldtk"), readText("park.ldtk"));
        for (const char* command :
             {"repair --game zelda park.tmx --plain -o out.tmx", "convert --game zelda park.tmx out.tmx"}) {
            QCOMPARE(runCli(command).exit, 0);
            VERIFY_CONTAINS(readText("out.tmx"), "zelda-tiles");
        }
    }

    void oneLevelOfAProjectIsNamed()
    {
        const QString command = "generate --game zelda --sketch park.ldtk --locks corner.locks --seed 1 "
                                "--target path_length=16..30 -o out.ldtk";
        VERIFY_CONTAINS(runCli(command).err, "--level names one");
        QCOMPARE(runCli(command + " --level East").exit, 0);
        const auto levels = runCli("check --game zelda out.ldtk --json").objects();
        QVERIFY(rowsOf(levels.at(0)) != rowsOf(levels.at(1)) && rowsOf(levels.at(0))[1] == "wA..w..+w");
    }

    void whatCannotGoBackIsSaidAndNotLost()
    {
        m_scratch->write("bare.tmx",
                         tiledMap(replaced(namedTiles, "Key", "Lamp"), tileLayer("L", "3111|6115")));
        const Run early = runCli("generate --game zelda --sketch bare.tmx -o out.tmx");
        QVERIFY(early.exit == 2 && !std::filesystem::exists("out.tmx"));
        VERIFY_CONTAINS(early.err, "nothing in the map means \"key\"");
        const Run late = runCli("repair --game zelda bare.tmx -o out.tmx");
        QVERIFY(late.exit == 2 && !std::filesystem::exists("out.tmx"));
        VERIFY_CONTAINS(late.out, "+");
        VERIFY_CONTAINS(late.err, "--adapt-map");
        QCOMPARE(runCli("repair --game zelda bare.tmx -o out.tmx --adapt-map").exit, 0);
        QCOMPARE(runCli("check --game zelda out.tmx").exit, 0);
        QCOMPARE(runCli("repair --game zelda bare.tmx -o out.tmx --tile art:3=key").exit, 0);
        QCOMPARE(std::ranges::count(idsOn(readText("out.tmx"), "L"), 4), 1);
    }

    void ldtksSamplesStillPassItsSchema()
    {
        const auto folder = referencePath("data/ldtk");
        if (folder.empty())
            QSKIP("LDtk's schema and samples are not beside the checkout");
        for (const QFileInfo& sample : QDir(folder).entryInfoList({"AutoLayers*.ldtk"})) {
            const Run run =
                runCli("generate --game zelda --seed 1 --adapt-map --likeness 0.7 -o out.ldtk --sketch \"" +
                       sample.filePath() + "\"");
            QVERIFY2(run.exit == 0, run.err.c_str());
            VERIFY_CONTAINS(readText("out.ldtk"), "autoRuleGroups\": [\n");
            QCOMPARE(runCli("check --game zelda out.ldtk").exit, 0);
            const Run checked =
                runProgram("/usr/bin/python3", {"-W", "ignore", "-m", "jsonschema", "-i", "out.ldtk",
                                                (folder / "JSON_SCHEMA.json").c_str()});
            QVERIFY2(checked.exit == 0, checked.err.substr(0, 500).c_str());
        }
    }

private:
    static QImage drawnByTiled(const QString& map)
    {
        QFile::remove("drawn.png");
        runProgram("tmxrasterizer", {map, "drawn.png"}, {"QT_QPA_PLATFORM=offscreen"});
        return QImage("drawn.png");
    }

    std::optional<Scratch> m_scratch;
};

QTEST_GUILESS_MAIN(OwnMapCliTest)
#include "ownmapclitest.moc"
