#include "core/formats/maps/mapsource.h"
#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "tests/support/maps.h"
#include "tests/ui/studio.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QDialog>
#include <QListWidget>

using namespace tilewright;
using namespace tilewright::tests;

class OwnMapTest : public QObject
{
    Q_OBJECT

private slots:
    void init()
    {
        m_home.emplace();
        copyPark(*m_home);
        m_path = m_home->path("park.tmx");
        m_park = readText(m_path);
    }

    void aMapOpensForItsGameAndIsSavedInPlace()
    {
        Studio studio("sokoban");
        open(studio);
        QCOMPARE(studio.document().game().name(), std::string("zelda"));
        QCOMPARE(studio.rows(), std::string(parkRows));
        VERIFY_CONTAINS(studio.text("mapMessage").toStdString(), "to be wall");
        studio.press("2");
        studio.click({6, 4});
        studio.press("Ctrl+S");
        QVERIFY(!studio.document().isModified());
        QCOMPARE(idsOn(readText(m_path), "Walls").at(4 * 9 + 6), 9U);

        // Each save starts from the map as it was opened, so an object that comes back is the same one.
        studio.click({1, 1});
        studio.press("Ctrl+S Ctrl+Z Ctrl+Z Ctrl+S");
        QCOMPARE(readText(m_path), m_park);
    }

    void theCanvasAndTheSuggestionsHaveTheMapsArt()
    {
        Studio studio("zelda");
        open(studio);
        const auto colourAt = [&studio](Cell cell) {
            return studio.canvas()
                .grab()
                .toImage()
                .pixelColor(studio.canvas().centreOf(cell) + QPoint(0, -8))
                .name();
        };
        QTRY_COMPARE_WITH_TIMEOUT(colourAt({0, 3}), "#2f6b3a", patienceMilliseconds);
        studio.press("2");
        studio.click({6, 4});
        QCOMPARE(colourAt({6, 4}), "#2f6b3a");
        QVERIFY(studio.waitForSuggestions());
        for (const Suggestion& each : studio.suggestions().levels())
            QVERIFY(textOf(studio.document().game(), each.level).find_first_of("23") == std::string::npos);
        const auto showsHedges = [&studio] {
            const QImage cards = studio.suggestions().grab().toImage().convertToFormat(QImage::Format_RGB32);
            return std::count(reinterpret_cast<const QRgb*>(cards.constBits()),
                              reinterpret_cast<const QRgb*>(cards.constBits() + cards.sizeInBytes()),
                              0xff2f6b3a) > 100;
        };
        QVERIFY(showsHedges());
        studio.press("Ctrl+Shift+A");
        QVERIFY(colourAt({0, 3}) != "#2f6b3a" && !showsHedges());
    }

    void anotherEditorsSaveIsTakenInOrAskedAbout()
    {
        Studio studio("zelda");
        open(studio);
        const std::string keyMoved = replaced(m_park, "x=\"112\" y=\"32\"", "x=\"96\" y=\"32\"");
        writeFile(m_path, keyMoved);
        QTRY_COMPARE_WITH_TIMEOUT(studio.rows(), replaced(parkRows, "..+w", ".+.w"), patienceMilliseconds);
        QVERIFY(!studio.document().isModified());

        studio.press("2");
        studio.click({6, 4});
        const std::string renamed = replaced(m_park, "birds.ogg", "rain.ogg");
        writeFile(m_path, renamed);
        QVERIFY(studio.waitForText("mapMessage", "Another program has changed"));
        studio.withDialogs([&] { studio.press("Ctrl+S"); },
                           {Studio::pressButton("Cancel", "Another program has changed")});
        QCOMPARE(readText(m_path), renamed);
        studio.withDialogs([&] { studio.press("Ctrl+S"); }, {Studio::pressButton("Merge and Save")});
        VERIFY_CONTAINS(readText(m_path), "rain.ogg");
        QCOMPARE(studio.rows(), replaced(parkRows, "w.w.....w", "w.w...w.w"));
        QCOMPARE(idsOn(readText(m_path), "Walls").at(4 * 9 + 6), 9U);

        studio.click({6, 3});
        writeFile(m_path, keyMoved);
        studio.withDialogs([&] { studio.press("Ctrl+S"); }, {Studio::pressButton("Overwrite")});
        QCOMPARE(readText(m_home->path("park.tmx.~1~")), keyMoved);
        VERIFY_CONTAINS(readText(m_path), "rain.ogg");
    }

    void aTileThatTheMapLacksIsAskedAbout()
    {
        Studio studio("zelda");
        open(studio);
        studio.press("7");
        studio.click({2, 5});
        studio.withDialogs([&] { studio.press("Ctrl+S"); },
                           {Studio::pressButton("Cancel", "othing in the map means \"spider\"")});
        QVERIFY(readText(m_path) == m_park && studio.document().isModified());
        const auto pickTile = [](QWidget& dialog) {
            auto* list = dialog.findChild<QListWidget*>("unusedTiles");
            QListWidgetItem* item = list->findItems("7", Qt::MatchExactly).at(0);
            QTRY_VERIFY(list->visualItemRect(item).isValid());
            QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, list->visualItemRect(item).center());
            Studio::pressButton("Use This Tile")(dialog);
        };
        studio.withDialogs([&] { studio.press("Ctrl+S"); },
                           {Studio::pressButton("Choose a Tile…"), pickTile});
        VERIFY_CONTAINS(readText(m_path), "gid=\"8\" x=\"32\" y=\"96\"");
    }

    void aProjectKeepsItsMapAndAsksOnceToSaveIntoIt()
    {
        Studio studio("zelda");
        open(studio);
        const auto project = m_home->path("p.tilewright");
        studio.withDialogs([&] { studio.press("Ctrl+Shift+S"); }, {Studio::chooseFile(project)});
        studio.press("2");
        studio.click({6, 4});
        studio.withDialogs([&] { studio.press("Ctrl+S"); },
                           {Studio::pressButton("Save into the Map", "park.tmx")});
        studio.click({6, 3});
        studio.press("Ctrl+S");
        QVERIFY(idsOn(readText(m_path), "Walls").at(3 * 9 + 6) != 0);
        QCOMPARE(readProject(project, studio.document().game()).levels.at(0).map->files->contents().at(""),
                 readText(m_path));
    }

    void layersAreChosenInTheReview()
    {
        Studio studio("zelda");
        open(studio);
        const auto readTuftsAsWalls = [](QWidget& dialog) {
            QTest::keyClick(dialog.findChild<QComboBox*>("layer Decoration"), Qt::Key_Down);
            Studio::pressButton("Apply")(dialog);
        };
        studio.withDialogs([&] { studio.click("reviewMapping"); }, {readTuftsAsWalls});
        QCOMPARE(studio.rows(), replaced(parkRows, "w...w...w", "w...w.w.w"));
        studio.press("Ctrl+Z");
        QCOMPARE(studio.rows(), std::string(parkRows));
    }

    void anEncodingIsChosenByItsPreview()
    {
        Studio studio("sokoban");
        const auto chooseCyrillic = [](QWidget& dialog) {
            auto* box = dialog.findChild<QComboBox*>("textEncoding");
            while (box->currentText() != "Windows-1251")
                QTest::keyClick(box, Qt::Key_Down);
            Studio::pressButton("Import")(dialog);
        };
        studio.withDialogs(
            [&] { studio.press("Ctrl+I"); },
            {Studio::chooseFile(m_home->write("a.xsb", "; \xe4\xee\xec\n#####\n#@$.#\n#####\n")),
             chooseCyrillic});
        QCOMPARE(studio.document().current().name, std::string("\u0434\u043e\u043c"));
    }

private:
    void open(Studio& studio)
    {
        studio.withDialogs([&] { studio.press("Ctrl+O"); }, {Studio::chooseFile(m_path)});
    }

    std::optional<FreshHome> m_home;
    std::filesystem::path m_path;
    std::string m_park;
};

QTEST_MAIN(OwnMapTest)
#include "ownmaptest.moc"
