#include "core/formats/levelformat.h"
#include "core/io/files.h"
#include "tests/support/scripts.h"
#include "tests/ui/studio.h"

#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QTreeWidget>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

void createGame(Studio& studio, Qt::Key pick, const std::filesystem::path& file)
{
    const auto fillIn = [pick](QWidget& dialog) {
        QTest::keyClick(dialog.findChild<QListWidget*>("templates"), pick);
        auto* title = dialog.findChild<QLineEdit*>("gameTitle");
        title->selectAll();
        QTest::keyClicks(title, "Ice: <b>Cave");
        QTest::keyClick(title, Qt::Key_Return);
    };
    studio.withDialogs([&] { studio.press("Ctrl+Shift+N"); }, {fillIn, Studio::chooseFile(file)});
}

} // namespace

class OwnGameTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { m_home.emplace(); }

    void aNewGameGivesSuggestionsAndFollowsItsFile()
    {
        Studio studio;
        const auto file = m_home->path("cave.yaml");
        createGame(studio, Qt::Key_Home, file);
        QCOMPARE(studio.document().game().name(), std::string("ice-b-cave"));
        QCOMPARE(studio.find<QComboBox>("game").currentText(), "Ice: <b>Cave");
        QVERIFY(studio.waitForSuggestions());
        const std::string before = studio.rows();
        studio.clickCard(studio.suggestions(), 0);
        const std::string chosen = studio.rows();

        const auto rewrite = [&, text = QByteArray::fromStdString(readText(file))](const char* part,
                                                                                   const char* with) {
            writeFile(file, QByteArray(text).replace(part, with).toStdString());
        };
        rewrite("movement:", "movemnt:");
        QVERIFY(studio.waitForText("gameMessage", "did you mean \"movement\""));
        QVERIFY(studio.find<QWidget>("gameBanner").isVisible());
        rewrite("(width + height) / 3", "500");
        QVERIFY(studio.waitForText("verdictDetails", "must be at least 500"));
        QVERIFY(!studio.find<QWidget>("gameBanner").isVisible());
        QCOMPARE(studio.rows(), chosen);
        studio.canvas().setFocus();
        studio.press("Ctrl+Z");
        QCOMPARE(studio.rows(), before);

        rewrite("\"A\", name: Penguin", "\"P\", name: Seal");
        QVERIFY(studio.waitForText("gameMessage", "the tile 'A' (penguin) is gone"));
        QCOMPARE(studio.rows(), before);
    }

    void aPuzzleScriptGameIsOpenedPlayedFollowedAndWrittenBack()
    {
        Studio studio;
        ScriptParts parts = scriptedSokoban;
        parts.rules += ";[ action Player ] -> message <b>Hm";
        parts.levels = "#######|#P*.O.#|#.....#|#.....#|#######||P*O";
        const auto file = m_home->write("game.txt", parts.text());
        studio.withDialogs([&] { studio.find<QAction>("openGame").trigger(); }, {Studio::chooseFile(file)});
        QCOMPARE(studio.document().levelCount(), 2);
        studio.canvas().setFocus();
        studio.press("F5 X");
        VERIFY_CONTAINS(studio.text("playStatus").toStdString(), "“<b>Hm”");
        studio.press("Z Right Right");
        QCOMPARE(studio.text("playStatus"), "Solved in 2 moves");
        studio.press("Esc");

        parts.levels.replace(parts.levels.find("#....."), 6, "#..#..");
        writeFile(file, parts.text());
        QTRY_COMPARE_WITH_TIMEOUT(studio.rows(), std::string("#######|#P*.O.#|#..#..#|#.....#|#######"),
                                  patienceMilliseconds);

        QVERIFY(studio.waitForSuggestions());
        studio.clickCard(studio.suggestions(), 0);
        parts.levels = studio.rows() + "||P*O";
        studio.press("Ctrl+Shift+W");
        QTRY_COMPARE_WITH_TIMEOUT(readText(file), parts.text(), patienceMilliseconds);
    }

    void aPuzzleScriptGameWithAClockRunsByItself()
    {
        Studio studio;
        const ScriptParts parts{.rules = "[ Ball ] -> [ right Ball ]",
                                .levels = "P...|B..O",
                                .win = "all Target on Ball",
                                .prelude = "realtime_interval 0.05"};
        const auto file = m_home->write("clock.txt", parts.text());
        studio.withDialogs([&] { studio.find<QAction>("openGame").trigger(); }, {Studio::chooseFile(file)});
        QVERIFY(studio.waitForText("verdictDetails", "real time"));
        studio.canvas().setFocus();
        studio.press("F5 Up");
        QVERIFY(studio.waitForText("playStatus", "Finished in"));
    }

    void aCheckerWaitsForTheUser()
    {
        Studio studio;
        createGame(studio, Qt::Key_End, m_home->path("lamps.yaml"));
        QVERIFY(studio.waitForText("gameMessage", "does not run until you allow it"));
        QVERIFY(!studio.find<QAction>("play").isEnabled());
        studio.withDialogs([&] { studio.click("reviewChecker"); },
                           {Studio::pressButton("Allow Until I Quit", "python3 lamps.py")});
        QVERIFY(studio.waitForSuggestions());
        QTRY_VERIFY(!studio.find<QWidget>("gameBanner").isVisible());
    }

    void aYamlGameIsPlayedWithKeys()
    {
        Studio studio("belfry", ".....|bH.E.|#H###|AH...");
        studio.press("F5 Right Up Up Left");
        QCOMPARE(studio.text("playStatus"), "4 moves  ·  Go to the arch");
        studio.press("Right Right Right");
        QCOMPARE(studio.text("playStatus"), "Solved in 7 moves");
    }

    void aForeignMapIsMappedOnceAndGoesBackToTiled()
    {
        Studio studio("zelda", "A+g1");
        const auto pick = Studio::chooseFile(fixturePath("foreign/dungeon.tmx"));
        const auto map = [](QWidget& dialog) {
            QCOMPARE(dialog.findChild<QTreeWidget*>()->currentItem()->text(2), "Undecided");
            QTest::keyClicks(dialog.findChild<QComboBox*>("becomes"), "Door");
            Studio::pressButton("Import")(dialog);
        };
        studio.withDialogs([&] { studio.press("Ctrl+I"); }, {pick, map});
        QCOMPARE(studio.rows(), std::string("A.+.|.wg."));
        studio.withDialogs([&] { studio.press("Ctrl+I"); }, {pick});
        QCOMPARE(studio.document().levelCount(), 3);
        QCOMPARE(studio.rows(), std::string("A.+.|.wg."));

        const auto options = [](QWidget& dialog) {
            QTest::keyClick(dialog.findChild<QCheckBox*>("infinite"), Qt::Key_Space);
            Studio::pressButton("Export")(dialog);
        };
        studio.withDialogs([&] { studio.press("Ctrl+Shift+E"); },
                           {Studio::chooseFile(m_home->path("all.tmx")), options});
        VERIFY_CONTAINS(readText(m_home->path("all.tmx")), "<chunk");
        QCOMPARE(
            textOf(gameNamed("zelda"), readLevels(gameNamed("zelda"), m_home->path("all.tmx")).at(2).level),
            studio.rows());
    }

private:
    std::optional<FreshHome> m_home;
};

QTEST_MAIN(OwnGameTest)
#include "owngametest.moc"
