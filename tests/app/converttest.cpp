#include "core/formats/tiled/tiledformat.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "tests/support/cli.h"
#include "tests/support/support.h"

#include <QDir>
#include <QImage>
#include <QPainter>
#include <QProcess>
#include <QStandardPaths>
#include <QSvgRenderer>

using namespace tilewright;
using namespace tilewright::tests;

class ConvertTest : public QObject
{
    Q_OBJECT

private slots:
    void init()
    {
        m_scratch.emplace();
        QDir::setCurrent(m_scratch->path().c_str());
        const Game& game = gameNamed("zelda");
        Random random(1);
        std::vector<LevelEntry> entries(3);
        for (LevelEntry& entry : entries)
            entry = {randomLevel(game, {random.between(3, 20), random.between(3, 20)}, 0.3, 9, random),
                     "Caf\u00e9 <&> \"1\""};
        m_levels = formatForWriting(game, "in.txt").writeAll(game, entries);
        m_scratch->write("in.txt", m_levels);
    }

    void tiledReExportsOurMapsAndWeReadThemBack_data()
    {
        QTest::addColumn<QString>("extension");
        QTest::addColumn<QString>("options");
        for (const char* extension : {"tmx", "tmj"}) {
            for (const std::string& encoding : tiled::encodingNames()) {
                for (const char* more : {"", " --infinite --external-tileset"})
                    QTest::addRow("%s %s%s", extension, encoding.c_str(), more)
                        << extension << QString("--encoding ") + encoding.c_str() + more;
            }
        }
    }

    void tiledReExportsOurMapsAndWeReadThemBack()
    {
        QFETCH(QString, extension);
        QFETCH(QString, options);
        const QString ours = "ours." + extension;
        QCOMPARE(runCli("convert --game zelda in.txt " + ours + " " + options).exit, 0);
        QCOMPARE(runCli("convert --game zelda " + ours + " -").out, m_levels);
        QVERIFY(!QImage(tiled::imageName(gameNamed("zelda")).c_str()).isNull());
        if (QStandardPaths::findExecutable("tiled").isEmpty())
            QSKIP("Tiled is not installed");
        const bool toJson = extension == "tmx";
        const QString theirs = toJson ? "theirs.tmj" : "theirs.tmx";
        QProcess editor;
        editor.setEnvironment({"QT_QPA_PLATFORM=offscreen", "LANG=C.UTF-8", "HOME=" + QDir::currentPath()});
        editor.start("tiled", {"--export-map", toJson ? "json" : "tmx", ours, theirs});
        QVERIFY2(editor.waitForFinished(120'000) && editor.exitCode() == 0, editor.readAllStandardError());
        QCOMPARE(runCli("convert --game zelda " + theirs + " -").out, m_levels);
    }

    void ldtkFilesPassTheSchemaAndItsSamplesImport()
    {
        const auto folder = referencePath("data/ldtk");
        if (folder.empty())
            QSKIP("LDtk's schema and samples are not beside the checkout");
        QCOMPARE(runCli("convert --game zelda in.txt ours.ldtk").exit, 0);
        const auto validate = [&](const char* file) {
            return QProcess::execute("/usr/bin/python3",
                                     {"-W", "ignore", "-m", "jsonschema", "--error-format", "", "-i", file,
                                      (folder / "JSON_SCHEMA.json").c_str()});
        };
        QCOMPARE(validate("ours.ldtk"), 0);
        m_scratch->write(
            "broken.ldtk",
            QByteArray::fromStdString(readText("ours.ldtk")).replace("__cWid", "width").toStdString());
        QCOMPARE(validate("broken.ldtk"), 1);
        for (const QFileInfo& sample : QDir(folder).entryInfoList({"*.ldtk"})) {
            const Run run =
                runCli("convert --game belfry --tile others=none \"" + sample.filePath() + "\" -");
            QVERIFY2(run.exit == 0 && run.out.find('#') != std::string::npos, run.err.c_str());
        }
    }

    void aForeignMapIsMappedAndTheChoicesAreRemembered()
    {
        const QString command =
            QString("convert --game zelda \"%1\" -").arg(fixturePath("foreign/dungeon.tmx").c_str());
        const Run refused = runCli(command);
        QCOMPARE(refused.exit, 2);
        VERIFY_CONTAINS(refused.err, "unknown tile dungeon:2");
        VERIFY_CONTAINS(runCli(command + " --tile dungoen:2=g").err, "did you mean");
        const Run mapped = runCli(command + " --tile dungeon:2=door");
        QVERIFY2(mapped.out.ends_with("A.+.\n.wg.\n"), mapped.out.c_str());
        VERIFY_CONTAINS(mapped.err, "Notes");
        VERIFY_CONTAINS(mapped.err, "Sky");
        QCOMPARE(runCli(command).out, mapped.out);
    }

    void guessesKnowThePlayerAndTheExitOfAYamlGame()
    {
        m_scratch->write("n.csv", "PlayerStart,door,grass,exit\n");
        QCOMPARE(runCli("convert --game vault n.csv -").out, std::string("AR.E\n"));
    }

    void aStoredMappingAndALegendAreFollowed()
    {
        m_scratch->write("n.CSV", "7;9\r\n0;7");
        QCOMPARE(runCli(QString("convert --game zelda n.CSV - --mapping \"%1\"")
                            .arg(fixturePath("mapping-v1.yaml").c_str()))
                     .out,
                 std::string("w.\n.w\n"));
        m_scratch->write("legend.json",
                         "{\"tiles\": {\"X\": [\"solid\", \"ground\"], \"-\": [\"passable\", \"empty\"]}}");
        m_scratch->write("v.txt", "X-X\n--X\n");
        QCOMPARE(runCli("convert --game zelda v.txt - --legend legend.json").out, std::string("w.w\n..w\n"));
        QCOMPARE(runCli("convert --game zelda in.txt out.txt --write-legend ours.json").exit, 0);
        QCOMPARE(runCli("convert --game zelda out.txt - --legend ours.json").out, m_levels);
    }

    void aFolderMayHoldALegendBesideItsLevels()
    {
        std::filesystem::create_directories("pack/old.txt");
        QCOMPARE(runCli("convert --game zelda in.txt pack/a.txt --write-legend pack/legend.json").exit, 0);
        QCOMPARE(runCli("convert --game zelda pack -").out, m_levels);
        VERIFY_CONTAINS(runCli("convert --game zelda pack - --legend pack/legend.json").err,
                        "this is a folder");
    }

    void jsonIsNotWrittenUnderAnotherFormatsName()
    {
        for (const char* name : {"a.tilewright", "a.csv", "a.tmx"})
            VERIFY_CONTAINS(runCli(QString("generate --game zelda --json -o ") + name).err,
                            "--json does not fit");
    }

    void solutionsAreWrittenOrSaidToBeLeftOut()
    {
        m_scratch->write("one.txt", "@$-.\n");
        QCOMPARE(runCli("convert --game sokoban one.txt one.sok --solve").exit, 0);
        QCOMPARE(readText("one.sok"), std::string("; 1\n######\n#@$ .#\n######\n\nSolution\nRR\n"));
        VERIFY_CONTAINS(runCli("convert --game sokoban one.sok one.csv").err,
                        "left out: the solution of 1 level");
        QCOMPARE(runCli("convert --game sokoban one.sok one.tilewright").exit, 0);
        QCOMPARE(runCli("convert --game sokoban one.tilewright two.xsb").exit, 0);
        QCOMPARE(readText("two.xsb"), readText("one.sok"));
        VERIFY_CONTAINS(runCli("convert --game sokoban one.sok one.sok").err, "will not replace its input");
    }

    void theSvgShowsWhatThePngDoes()
    {
        QCOMPARE(runCli("convert --game zelda in.txt a{}.png").exit, 0);
        QCOMPARE(runCli("convert --game zelda in.txt a{}.svg").exit, 0);
        VERIFY_CONTAINS(readText("a3.svg"), "<title>Caf\u00e9 &lt;&amp;&gt; &quot;1&quot;</title>");
        const QImage png("a3.png");
        QImage drawn(png.size(), QImage::Format_ARGB32);
        drawn.fill(Qt::magenta);
        QPainter painter(&drawn);
        QSvgRenderer(QString("a3.svg")).render(&painter);
        int differing = 0;
        for (int i = 0; i < png.width() * png.height(); ++i) {
            const QPoint at(i % png.width(), i / png.width());
            differing += std::abs(qGreen(png.pixel(at)) - qGreen(drawn.pixel(at))) > 24 ? 1 : 0;
        }
        QCOMPARE_LT(differing, png.width() * png.height() / 200);
    }

    void limitsAreRefusedByName()
    {
        const auto refusal = [this](const char* name, const std::string& bytes) {
            m_scratch->write(name, bytes);
            const Run run = runCli(QString("convert --game zelda %1 out.txt").arg(name));
            return run.exit == 2 && !std::filesystem::exists("out.txt") ? run.err : "not refused";
        };
        const std::string bomb = qCompress(QByteArray(50'000'000, '\0')).mid(4).toBase64().toStdString();
        const std::string start = "<map orientation='orthogonal' tilewidth='1' tileheight='1' ";
        VERIFY_CONTAINS(refusal("a.tmx", start +
                                             "width='2' height='2'><layer width='2' height='2'><data "
                                             "encoding='base64' compression='zlib'>" +
                                             bomb + "</data></layer></map>"),
                        "does not unpack to the 4 cells");
        VERIFY_CONTAINS(
            refusal("b.tmx", start + "width='90000' height='90000'><layer width='90000' height='90000'><data "
                                     "encoding='csv'>1</data></layer></map>"),
            "limit");
        VERIFY_CONTAINS(refusal("c.ldtk", std::string(100'000, '[')), "nest");
        std::string aliases = "tilewright_project: 1\ngame: zelda\nlevels:\n- &a0 [x, x]\n";
        for (int i = 1; i < 40; ++i)
            aliases += fmt::format("- &a{0} [*a{1}, *a{1}]\n", i, i - 1);
        VERIFY_CONTAINS(refusal("d.tilewright", aliases), "alias");
    }

    void aNewGameTrainsAndGeneratesFromItsFileAlone()
    {
        const std::string text = QByteArray::fromStdString(readText(dataFolder() / "games/floe.yaml"))
                                     .replace("name: floe", "name: mine")
                                     .toStdString();
        m_scratch->write("my g\u00e2me.YML", text);
        const QString game = "--game \"my g\u00e2me.YML\" ";
        QCOMPARE(runCli("generate " + game + "--count 3 -o a.ldtk").exit, 0);
        QCOMPARE(runCli("check " + game + "a.ldtk").exit, 0);
        QCOMPARE(runCli("train " + game + "--set iterations=20 --out run").exit, 0);
        QCOMPARE(runCli("generate " + game + "--model run --count 3 --json").objects().size(), size_t{3});
        m_scratch->write("my g\u00e2me.YML", QByteArray::fromStdString(text)
                                                 .replace("counts:", "counts:\n  - {tiles: ice, least: 1}")
                                                 .toStdString());
        VERIFY_CONTAINS(runCli("generate " + game + "--model run").err, "train a new one");
    }

    void aCheckerRunsOnlyWhenAllowed()
    {
        m_scratch->write("lit.txt", "L..\n.##\n");
        const QString command =
            QString("check lit.txt --game \"%1\" ").arg(templateGame("lamps").source().c_str());
        VERIFY_CONTAINS(runCli(command).err, "--allow-checker");
        QCOMPARE(runCli(command + "--allow-checker").exit, 0);
        QCOMPARE(runCli(command).exit, 2);
        QCOMPARE(runCli(command + "--trust-checker").exit, 0);
        QCOMPARE(runCli(command).exit, 0);
    }

private:
    std::optional<Scratch> m_scratch;
    std::string m_levels;
};

QTEST_MAIN(ConvertTest)
#include "converttest.moc"
