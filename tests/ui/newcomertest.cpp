#include "core/io/filelock.h"
#include "core/io/files.h"
#include "tests/ui/studio.h"
#include "ui/common/qttext.h"
#include "ui/games/tilepictures.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QTableView>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

constexpr const char* smallGame =
    "tilewright_game: 1\r\nname: mouse\r\nsize: 7x5\r\nmovement: walk\r\ntiles:\r\n"
    "  - {symbol: \".\", name: Floor, is: floor}   # plain\r\n"
    "  - symbol: \"#\"\r\n    name: Wall\r\n    is: wall\r\n"
    "  - {symbol: \"A\", name: Mouse, is: player}\r\n"
    "  - {symbol: \"E\", name: Home, is: exit, sprite: arch}\r\n"
    "goals:\r\n  - reach: home\r\n";

void clickIn(QWidget& dialog, const char* name)
{
    auto* button = dialog.findChild<QAbstractButton*>(name);
    QTRY_VERIFY_WITH_TIMEOUT(button->isEnabled(), patienceMilliseconds);
    QTest::mouseClick(button, Qt::LeftButton);
}

/// For a dialog that opens from within another's answer.
void answerNextDialog(QWidget& parent, const Studio::Answer& answer)
{
    auto* watcher = new QTimer(&parent);
    watcher->callOnTimeout([watcher, &parent, answer] {
        if (QWidget* dialog = QApplication::activeModalWidget(); dialog != nullptr && dialog != &parent) {
            watcher->stop();
            answer(*dialog);
        }
    });
    watcher->start(5);
}

bool isControl(const QWidget* widget)
{
    const auto is = [](const QObject* object, std::initializer_list<const char*> types) {
        return std::ranges::any_of(types, [object](const char* type) { return object->inherits(type); });
    };
    return is(widget, {"QAbstractButton", "QComboBox", "QAbstractSpinBox", "QSlider", "QLineEdit"}) &&
           !is(widget->parent(), {"QAbstractSpinBox", "QComboBox", "QMenuBar"}) &&
           !widget->objectName().startsWith("qt_") &&
           !widget->testAttribute(Qt::WA_TransparentForMouseEvents);
}

} // namespace

class NewcomerTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { m_home.emplace(); }

    void fourClicksLeadFromTheStartPageToAnExportedPack()
    {
        Studio studio;
        studio.window().openAtStart({});
        auto& games = studio.find<QListWidget>("startGames");
        QTRY_VERIFY(games.isVisible());
        QVERIFY(games.findItems("Metroid", Qt::MatchContains).isEmpty());
        QTest::mouseClick(games.viewport(), Qt::LeftButton, {}, games.visualItemRect(games.item(1)).center());
        QVERIFY(studio.canvas().isVisible());
        const auto file = m_home->path("pack.txt");
        studio.withDialogs([&] { studio.click("packButton"); }, {[&](QWidget& dialog) {
                               answerNextDialog(dialog, Studio::chooseFile(file));
                               clickIn(dialog, "exportPack");
                           }});
        const Engine engine("zelda");
        double last = -1;
        const std::vector<LevelEntry> levels = engine.read(file);
        QCOMPARE(std::ssize(levels), 10);
        for (const LevelEntry& entry : levels) {
            const double difficulty = engine.check(entry.level).metrics.back();
            QCOMPARE_GT(difficulty, last);
            last = difficulty;
        }
    }

    void aPackIsPinnedRolledReorderedAndPlayed()
    {
        Studio studio;
        studio.document().setTargets({parseTarget(studio.document().game(), "crates=2")});
        std::vector<Suggestion> expected;
        const auto work = [&](QWidget& dialog) {
            auto& cards = *dialog.findChild<ui::Gallery*>("packLevels");
            const auto settled = [&] {
                return dialog.findChild<QLabel*>("packStatus")->text() == "Found 10 of 10.";
            };
            QTRY_VERIFY_WITH_TIMEOUT(settled(), patienceMilliseconds);
            const std::vector<Suggestion> first = cards.levels();
            studio.clickCard(cards, 2);
            clickIn(dialog, "rollLevel");
            QTRY_VERIFY_WITH_TIMEOUT(settled(), patienceMilliseconds);
            for (size_t i = 0; i < first.size(); ++i)
                QCOMPARE(cards.levels()[i].level == first[i].level, i != 2);
            studio.clickCard(cards, 4);
            clickIn(dialog, "pinLevel");
            Studio::pressButton("Generate Again")(dialog);
            QTRY_VERIFY_WITH_TIMEOUT(!dialog.findChild<QLabel*>("packStatus")->text().contains("so far"),
                                     patienceMilliseconds);
            QVERIFY(cards.levels()[4].level == first[4].level && cards.levels()[5].level != first[5].level);
            studio.clickCard(cards, 4);
            clickIn(dialog, "moveEarlier");
            QVERIFY(cards.levels()[3].level == first[4].level);
            expected = cards.levels();
            answerNextDialog(dialog, [&](QWidget& player) {
                player.activateWindow();
                // qWaitForWindowActive() is content if a dialog's parent is active, but shortcuts are not.
                QVERIFY(QTest::qWaitFor([&player] { return QApplication::activeWindow() == &player; }));
                for (const char letter : QByteArray::fromStdString(expected[3].analysis.solution).toLower())
                    QTest::keyClick(&player,
                                    static_cast<Qt::Key>(Qt::Key_Left + directionLetters.find(letter)));
                const QString status = player.findChild<QLabel*>("playStatus")->text();
                QTest::keyClick(&player, Qt::Key_Return);
                const QString title = player.findChild<QLabel*>("playerTitle")->text();
                player.close();
                VERIFY_CONTAINS(status.toStdString(), "Solved");
                QCOMPARE(title, "Level 5 of 10");
            });
            clickIn(dialog, "playPack");
            Studio::pressButton("Add to Project")(dialog);
        };
        studio.withDialogs([&] { studio.click("packButton"); }, {work});
        QCOMPARE(std::ssize(expected), 10);
        for (size_t i = 0; i < expected.size(); ++i) {
            QVERIFY(studio.document().project().levels.at(i + 1).sketch.level == expected[i].level);
            QCOMPARE(expected[i].analysis.metrics.at(2), 2);
        }
    }

    void aGameIsEditedInTheWindowAndKeepsItsLastGoodRules()
    {
        const auto file = m_home->write("mouse.yaml", smallGame);
        Studio studio;
        studio.window().openAtStart(file);
        studio.find<QAction>("editGame").trigger();
        auto& text = studio.find<QPlainTextEdit>("gameText");
        QTRY_VERIFY(!text.isReadOnly());
        text.moveCursor(QTextCursor::End);
        QTest::keyClicks(&text, "titel: Cheese");
        QVERIFY(studio.waitForText("gameEditorStatus", "Line 14"));
        QCOMPARE(text.extraSelections().value(0).cursor.blockNumber(), 13);
        QVERIFY(studio.waitForSuggestions());
        QTest::keyClick(&text, Qt::Key_Home, Qt::ShiftModifier);
        QTest::keyClicks(&text, "title: Cheese");
        QTRY_COMPARE(studio.document().game().info().title, "Cheese");
        QVERIFY(text.extraSelections().isEmpty());
        QCOMPARE(readBytes(file, 9999), std::string(smallGame) + "title: Cheese");

        // What another program wrote meanwhile is not overwritten.
        QTest::keyClicks(&text, " Hunt");
        m_home->write("mouse.yaml", smallGame);
        QVERIFY(studio.waitForText("gameEditorStatus", "Another program"));
        QCOMPARE(readBytes(file, 9999), smallGame);
        studio.withDialogs([&] { studio.click("gameConflict"); }, {Studio::pressButton("Mine")});
        QTRY_COMPARE(studio.document().game().info().title, "Cheese Hunt");

        studio.click("trainGame");
        QVERIFY(studio.waitForText("trainingStatus", "iteration"));
        studio.click("cancelTraining");
        QVERIFY(studio.waitForText("trainingStatus", "Cancelled"));
        studio.choose("game", studio.find<QComboBox>("game").currentIndex() - 1);
        QCOMPARE_LE(studio.find<QProgressBar>("trainingProgress").value(), 0);
    }

    void aDroppedSpriteSheetGivesTilesTheirPictures()
    {
        std::filesystem::create_directory(m_home->path("game"));
        const auto file = m_home->write("game/mouse.yaml", smallGame);
        QImage sheet(32, 16, QImage::Format_RGB32);
        sheet.fill(Qt::red);
        for (int i = 0; i < 16 * 16; ++i)
            sheet.setPixelColor(16 + i % 16, i / 16, Qt::blue);
        QVERIFY(sheet.save(ui::qt(m_home->path("art.png").string())));
        Studio studio;
        studio.window().openAtStart(file);
        QTRY_VERIFY(!studio.find<QPlainTextEdit>("gameText").isReadOnly());
        const auto drop = [&] {
            studio.drop(m_home->path("art.png"));
            QTRY_VERIFY(readText(file).find("art.png") != std::string::npos);
        };
        studio.withDialogs(drop, {[](QWidget& dialog) {
                               auto* slices = dialog.findChild<QTableView*>("sheetSlices");
                               for (const int column : {1, 0})
                                   QTest::mouseClick(
                                       slices->viewport(), Qt::LeftButton, {},
                                       slices->visualRect(slices->model()->index(0, column)).center());
                               Studio::pressButton("Use These Pictures")(dialog);
                           }});
        const auto colourOfTile = [&](Tile tile) {
            return ui::TileArt(studio.document().game()).tile(tile, 16).pixelColor(8, 8);
        };
        QTRY_COMPARE(colourOfTile(0), QColor(Qt::blue));
        QCOMPARE(colourOfTile(1), QColor(Qt::red));
        VERIFY_CONTAINS(readText(file), "# plain");
        QCOMPARE(ui::withTilePicture("tiles: [{symbol: E, sprite: arch, part: [0, 0, 1, 1] }] # x", "E",
                                     "a, b.png", {1, 2, 3, 4}),
                 "tiles: [{symbol: E, sprite: \"a, b.png\", part: [1, 2, 3, 4] }] # x");
    }

    void goingToAnotherGameAndBackReopensTheProject()
    {
        Studio studio("sokoban", "@$.");
        const auto file = m_home->path("mine.tilewright");
        studio.withDialogs([&] { studio.press("Ctrl+S"); }, {Studio::chooseFile(file)});
        studio.choose("game", 1);
        studio.choose("game", 0);
        QVERIFY(studio.document().path() == file);
        QCOMPARE(studio.rows(), "@$.");

        studio.withDialogs([&] { studio.press("Ctrl+I"); },
                           {Studio::chooseFile(m_home->write("old.txt", "; 1 playable: pushes=1\n@$.\n"))});
        QCOMPARE(studio.document().current().name, "1");
    }

    void aRunThatAnotherStudioTrainsIsNotOffered()
    {
        const auto run = m_home->path("data/tilewright/models/gflownet/sokoban/mine");
        std::filesystem::create_directories(run);
        writeFile(run / modelFileName, "");
        writeFile(run / "in-training", "");
        Studio first;
        first.press("Ctrl+3");
        QCOMPARE(first.find<QAbstractButton>("startTraining").text(), "Resume");
        const FileLock lock(run / "training.lock");
        QVERIFY(lock.tryToTake());
        first.click("startTraining");
        QVERIFY(first.waitForText("trainingStatus", "another Tilewright"));
        QCOMPARE(Studio().find<QAbstractButton>("startTraining").text(), "Start Training");
    }

    void everyControlHasATooltipAndTakesTheKeyboard()
    {
        QStringList lacking;
        for (const char* game : {"sokoban", "mario", "garden", "crypt"}) {
            Studio studio(game);
            for (const QWidget* widget : studio.window().findChildren<QWidget*>()) {
                const bool isInMenus = widget->parent()->inherits("QToolBar");
                if (isControl(widget) && (widget->toolTip().isEmpty() ||
                                          ((widget->focusPolicy() & Qt::TabFocus) == 0 && !isInMenus)))
                    lacking << QString(widget->parent()->metaObject()->className()) + "/" +
                                   widget->objectName() + widget->property("text").toString();
            }
            QVERIFY(studio.window().minimumWidth() <= 960 && studio.window().minimumHeight() <= 480);
            for (int i = 0; i < studio.find<QComboBox>("generator").count(); ++i)
                QVERIFY(studio.find<QComboBox>("generator")
                            .itemText(i)
                            .contains(QRegularExpression("^(From|Like) .*\\)$")));
        }
        lacking.removeDuplicates();
        QVERIFY2(lacking.isEmpty(), qPrintable(lacking.join(' ')));
    }

    void theScriptsPageOpensOnAScriptThatWorks()
    {
        for (const char* game : {"garden", "mario", "dave", "zelda-gvgai", "vault", "belfry"}) {
            Studio studio(game);
            studio.press("Ctrl+5");
            auto& samples = studio.find<ui::Gallery>("scriptSamples");
            QTRY_COMPARE(samples.count(), 12);
            QVERIFY2(std::ranges::count_if(samples.levels(),
                                           [](const Suggestion& each) { return each.analysis.playable(); }) >=
                         6,
                     game);
        }
    }

private:
    std::optional<FreshHome> m_home;
};

QTEST_MAIN(NewcomerTest)
#include "newcomertest.moc"
