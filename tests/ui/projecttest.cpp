#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "tests/support/support.h"
#include "tests/ui/studio.h"

#include <QAction>
#include <QMenu>
#include <QPlainTextEdit>
#include <QProcess>
#include <QSplitter>

using namespace tilewright;
using namespace tilewright::tests;
using namespace tilewright::ui;

namespace {

/// Set in the second process that one test starts in order to kill it.
constexpr const char* fileToEdit = "TILEWRIGHT_TEST_EDIT";

int editUntilKilled()
{
    QCoreApplication::setApplicationName("tilewright");
    Studio studio;
    studio.window().openAtStart(qgetenv(fileToEdit).toStdString());
    studio.click({1, 0});
    for (int edit = 0; edit < patienceMilliseconds / 10; ++edit) {
        studio.press(edit % 2 == 0 ? "7" : "8");
        studio.click({0, 1});
        QTest::qWait(10);
    }
    return 1;
}

} // namespace

class ProjectTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { m_home.emplace(); }

    void anyProjectRoundTrips()
    {
        const std::vector<std::string> texts{
            "",     "plain",          "a: \"b\" # c", "two\nlines\n", "caf\u00e9 \u2028 \U0001f600",
            "null", "- [x]\t\\ \x01", " ~ "};
        Random random(1);
        for (const auto& game : builtInRegistry().games()) {
            Project project{game.get(), std::vector<ProjectLevel>(60)};
            for (ProjectLevel& level : project.levels) {
                level = {random.pick(texts),
                         Sketch(randomLevel(*game, {random.between(3, 9), 4}, 0.3, 3, random)),
                         {},
                         random.pick(texts)};
                for (int i = random.below(5); i > 0; --i)
                    level.sketch.locks[random.below(12)] = Lock::Locked;
                if (random.chance(0.5))
                    level.targets = {{0, {3, 1.0 * random.between(3, 99)}}, {2, {1, 1}}};
                if (random.chance(0.5))
                    level.origin = {"gflownet", random.pick(texts), random.next()};
                level.isExample = random.chance(0.2);
            }
            QVERIFY(readProject(m_home->write("p.tilewright", projectText(project)), builtInRegistry()) ==
                    project);
        }
    }

    void versionTwoKeepsItsExamples()
    {
        const Project project = readProject(fixturePath("project-v2.tilewright"), builtInRegistry());
        QCOMPARE(project.game->name(), std::string("zelda-gvgai"));
        QVERIFY(!project.levels[0].isExample && project.levels[1].isExample);
        QCOMPARE(textOf(*project.game, examplesOf(project, 0).front().level), std::string("A.2|+wg"));
    }

    void versionOneOpensWhole()
    {
        const Project project = readProject(fixturePath("project-v1.tilewright"), builtInRegistry());
        const Game& game = gameNamed("zelda");
        Sketch sketch(levelOf(game, "A.+|1wg"));
        sketch.locks[Cell{1, 1}] = Lock::Locked;
        const ProjectLevel first{
            "Caf\u00e9", sketch, {{0, {3, 9}}}, "Two\nlines", {"gflownet", "shipped", 42}};
        QVERIFY(project == (Project{&game, {first, {"Bare", Sketch(levelOf(game, "..|.."))}}}));
    }

    void aBrokenProjectIsNamedAndChangesNothing()
    {
        Studio studio;
        const Project before = studio.document().project();
        const std::string good = readText(fixturePath("project-v1.tilewright"));
        for (const auto& [from, to, message] :
             {std::tuple("1wg", "1?g", "bad.tilewright:11:11: unknown tile '?'"),
              {"project: 1", "project: 4", "use a newer one"},
              {"notes:", "note:", "did you mean \"notes\"?"},
              {"path_length", "jumps", "bad.tilewright:8:9"}}) {
            const auto path =
                m_home->write("bad.tilewright", QString::fromStdString(good).replace(from, to).toStdString());
            studio.withDialogs([&] { studio.press("Ctrl+O"); },
                               {Studio::chooseFile(path), Studio::pressButton("OK", message)});
            QVERIFY(studio.document().project() == before);
        }
    }

    void leavingUnsavedChangesAsksFirst()
    {
        Studio studio;
        studio.click({2, 0});
        studio.withDialogs([&] { QVERIFY(!studio.window().close()); },
                           {Studio::pressButton("Cancel", "Save the changes")});
        studio.withDialogs([&] { studio.choose("game", 1); }, {Studio::pressButton("Cancel")});
        QCOMPARE(studio.document().game().name(), std::string("sokoban"));
        QTRY_COMPARE(recoveryFiles().size(), 1);
        studio.withDialogs([&] { QVERIFY(studio.window().close()); }, {Studio::pressButton("Discard")});
        QCOMPARE(recoveryFiles().size(), 0);
    }

    void aKilledStudioLeavesTheFileWholeAndOffersTheEdits()
    {
        const std::string original = readText(fixturePath("project-v1.tilewright"));
        const auto path = m_home->write("p.tilewright", original);
        QProcess editor;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert(fileToEdit, path.c_str());
        editor.setProcessEnvironment(environment);
        editor.start(QCoreApplication::applicationFilePath(), {});
        QTRY_COMPARE_WITH_TIMEOUT(recoveryFiles().size(), 1, patienceMilliseconds);
        QVERIFY(RecoveryFile::findAll().empty());
        editor.kill();
        QVERIFY(editor.waitForFinished());
        QCOMPARE(readText(path), original);

        Studio studio;
        studio.withDialogs([&] { studio.window().openAtStart({}); },
                           {Studio::pressButton("Restore", "p.tilewright")});
        QVERIFY(studio.rows().starts_with("Aw+|") && studio.window().isWindowModified());
        studio.press("Ctrl+S");
        QVERIFY(readProject(path, builtInRegistry()) == studio.document().project());
        QCOMPARE(recoveryFiles().size(), 0);
    }

    void aFailedSaveLosesNothing_data()
    {
        QTest::addColumn<bool>("full");
        QTest::newRow("full disk") << true;
        QTest::newRow("read-only place") << false;
    }

    void aFailedSaveLosesNothing()
    {
        QFETCH(bool, full);
        const std::string original = readText(fixturePath("project-v1.tilewright"));
        const auto path = m_home->write("p.tilewright", original);
        {
            Studio studio;
            studio.window().openAtStart(path);
            studio.click({1, 0});
            QTRY_COMPARE(recoveryFiles().size(), 1);
            if (full) {
                const FullDisk disk;
                studio.withDialogs([&] { studio.press("Ctrl+S"); },
                                   {Studio::pressButton("OK", "edits are still here")});
            } else {
                // Not even root can write here.
                studio.withDialogs(
                    [&] { studio.press("Ctrl+Shift+S"); },
                    {Studio::chooseFile("/proc/p.tilewright"), Studio::pressButton("OK", "cannot write")});
            }
            QVERIFY(studio.window().isWindowModified() && studio.document().path() == path);
        }
        QCOMPARE(readText(path), original);
        Studio studio;
        studio.withDialogs([&] { studio.window().openAtStart(path); }, {Studio::pressButton("Restore")});
        QCOMPARE(studio.rows(), std::string("Aw+|1wg"));
    }

    void droppedFilesAreImportedAndAllLevelsExported()
    {
        Studio studio("sokoban", "@$.");
        studio.drop(m_home->write("more.txt", "; <b>one</b>\n.$@\n\n@$-.\n"));
        QTRY_COMPARE(studio.document().levelCount(), 3);
        studio.withDialogs([&] { studio.press("Ctrl+Shift+E"); },
                           {Studio::chooseFile(m_home->path("all.txt"))});
        QCOMPARE(readText(m_home->path("all.txt")),
                 std::string("; Test\n@$.\n\n; <b>one</b>\n.$@\n\n; more 2\n@$-.\n"));
    }

    void typingANoteIsOneStepAndSetsOffNoShortcut()
    {
        Studio studio("zelda", "A+g1");
        auto& notes = studio.find<QPlainTextEdit>("notes");
        notes.setFocus();
        QTest::keyClicks(&notes, "x marks 1 key");
        QCOMPARE(studio.document().current().notes, std::string("x marks 1 key"));
        QCOMPARE(studio.rows(), std::string("A+g1"));
        studio.press("Ctrl+Z");
        QVERIFY(notes.toPlainText().isEmpty() && !studio.document().isModified());
    }

    void keysMeanWhatTheFocusSuggests()
    {
        const auto path = m_home->write("p.tilewright", readText(fixturePath("project-v1.tilewright")));
        Studio studio;
        studio.window().openAtStart(path);
        studio.press("F2");
        QTest::keyClicks(QApplication::focusWidget(), "Half typed");
        studio.press("Ctrl+S");
        QCOMPARE(readProject(path, builtInRegistry()).levels[0].name, std::string("Half typed"));

        studio.find<QPlainTextEdit>("notes").setFocus();
        studio.press("PgDown Ctrl+3 Ctrl+T Ctrl+1");
        QVERIFY(studio.document().currentIndex() == 0 && !studio.document().isModified());
        studio.find<QWidget>("levels").setFocus();
        studio.press("Del");
        QCOMPARE(studio.document().current().name, std::string("Bare"));
    }

    void theNextStartRemembersProjectLayoutAndRecentFiles()
    {
        const auto path = m_home->write("a&b.tilewright", readText(fixturePath("project-v1.tilewright")));
        int leftWidth = 0;
        {
            Studio studio;
            studio.window().openAtStart(path);
            studio.find<QSplitter>("designSplitter").setSizes({330, 560, 470});
            leftWidth = studio.find<QSplitter>("designSplitter").sizes().at(0);
            QVERIFY(studio.window().close());
        }
        Studio studio;
        studio.window().openAtStart({});
        QVERIFY(studio.document().path() == path);
        QCOMPARE(studio.find<QSplitter>("designSplitter").sizes().at(0), leftWidth);
        studio.press("Ctrl+N");
        auto& recent = studio.find<QMenu>("recent");
        emit recent.aboutToShow();
        QVERIFY(recent.actions().at(0)->text().endsWith("a&&b.tilewright"));
        recent.actions().at(0)->trigger();
        QVERIFY(studio.document().path() == path);
    }

private:
    QStringList recoveryFiles() const
    {
        return QDir(m_home->path("data/tilewright/recovery")).entryList({"*.tilewright"});
    }

    std::optional<FreshHome> m_home;
};

int main(int argc, char** argv)
{
    const QApplication application(argc, argv);
    ProjectTest test;
    return qEnvironmentVariableIsSet(fileToEdit) ? editUntilKilled() : QTest::qExec(&test, argc, argv);
}

#include "projecttest.moc"
