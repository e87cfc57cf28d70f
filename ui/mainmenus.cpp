#include "ui/mainwindow.h"

#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"
#include "ui/design/designpage.h"
#include "ui/exchange/exchange.h"
#include "ui/games/gamebanner.h"
#include "ui/games/gamecommands.h"
#include "ui/games/gameeditor.h"
#include "ui/help/helpmenu.h"
#include "ui/training/trainingpage.h"

#include <QActionGroup>
#include <QMenuBar>

namespace tilewright::ui {

void MainWindow::buildFileMenu()
{
    QMenu* file = menuBar()->addMenu("&File");
    const auto add = [this, file](const ActionInfo& info, const std::function<void()>& run) {
        QAction* action = makeAction(this, info, run);
        file->addAction(action);
        return action;
    };
    add({"new", "&New Project", QKeySequence::New},
        [this] { m_files.startProject(blankProject(m_document.game())); });
    add({"open", "&Open…", QKeySequence::Open}, [this] { m_files.open(); });
    QMenu* recent = file->addMenu("Open &Recent");
    recent->setObjectName("recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& path : m_files.recentFiles())
            recent->addAction(QString(path).replace('&', "&&"), this,
                              [this, path] { m_files.openOrImport(pathOf(path)); });
        if (recent->isEmpty())
            recent->addAction("None yet")->setEnabled(false);
    });
    add({"startPage", "Start &Page"}, [this] { showStartPage(); });
    add({"openSample", "Open the Sa&mple"}, [this] { m_files.startSample(m_document.game()); });
    add({"openExperiment",
         "Open Experiment Resu&lts…",
         {},
         nullptr,
         "Compare what `tilewright experiment run` has made."},
        [this] {
            if (const auto folder = askFolder(this, "Choose an experiment's folder of results");
                !folder.empty())
                showExperiment(folder);
        });
    file->addSeparator();
    add({"save", "&Save", QKeySequence::Save}, [this] { m_files.save(); });
    add({"saveAs", "Save &As…", {"Ctrl+Shift+S"}}, [this] { m_files.saveAs(); });
    const QList<QAction*> forMaps{
        add({"saveIntoMap",
             "Save i&nto the Map",
             {},
             nullptr,
             "Write the changed cells into the Tiled map or LDtk project that this level came from."},
            [this] { m_files.saveIntoMap(); }),
        add({"reviewMap",
             "The Map's &Tiles and Layers…",
             {},
             nullptr,
             "See and change what they are taken for."},
            [this] { m_files.maps().review(MapKeeper::Source(m_document.current().map)); })};
    const auto enable = [this, forMaps] {
        for (QAction* action : forMaps)
            action->setEnabled(m_document.current().map != nullptr);
    };
    connect(&m_document, &Document::currentChanged, this, enable);
    enable();
    file->addSeparator();
    add({"import", "&Import Levels…", {"Ctrl+I"}}, [this] { m_files.importLevels(); });
    m_export = add({"exportLevel", "&Export This Level…", {"Ctrl+E"}, "export"},
                   [this] { m_files.exportLevels(false); });
    m_export->setIconText("Export");
    add({"exportAll", "E&xport All Levels…", {"Ctrl+Shift+E"}}, [this] { m_files.exportLevels(true); });
    file->addSeparator();
    add({"quit", "&Quit", {"Ctrl+Q"}}, [this] { close(); });
}

void MainWindow::buildOtherMenus()
{
    m_historyActions->setExclusive(false);
    QAction* undo = m_historyActions->addAction(m_document.history().createUndoAction(this));
    QAction* redo = m_historyActions->addAction(m_document.history().createRedoAction(this));
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({{"Ctrl+Shift+Z"}, {"Ctrl+Y"}});
    for (const auto& [action, name] : {std::pair(undo, "undo"), {redo, "redo"}}) {
        action->setObjectName(name);
        action->setIcon(icon(name));
        action->setIconVisibleInMenu(false);
    }
    QMenu* edit = menuBar()->addMenu("&Edit");
    edit->addActions({undo, redo});
    m_design->editActions().fillEditMenu(*edit);
    m_design->editActions().fillToolsMenu(*menuBar()->addMenu("&Tools"));
    m_design->fillLevelMenu(*menuBar()->addMenu("&Level"));
    buildGameMenu();

    QMenu* view = menuBar()->addMenu("&View");
    const std::array<ActionInfo, 5> pages{
        {{"designPage", "&Design", {"Ctrl+1"}, nullptr, "Draw, lock and generate levels."},
         {"rangePage", "&Range", {"Ctrl+2"}, nullptr, "See and compare what generators can make."},
         {"trainingPage", "&Training", {"Ctrl+3"}, nullptr, "Train a model of your own."},
         {"mapPage", "&Map", {"Ctrl+4"}, nullptr, "Add, join and regenerate rooms."},
         {"scriptsPage", "&Scripts", {"Ctrl+5"}, nullptr, "Write a generator as a script, or evolve one."}}};
    for (size_t i = 0; i < pages.size(); ++i)
        m_pageActions->addAction(makeAction(this, pages[i], [this, i] { showPage(static_cast<Page>(i)); }))
            ->setCheckable(true);
    view->addActions(m_pageActions->actions());
    view->addSeparator();
    m_design->fillViewMenu(*view);
    view->addAction(makeToggle(this,
                               {"mapArt",
                                "The Map's Own &Art",
                                {"Ctrl+Shift+A"},
                                nullptr,
                                "Draw an imported map with its own tiles, or with the game's."},
                               true, [this](bool shown) { m_document.showMapArt(shown); }));
    view->addAction(makeToggle(this, {"darkTheme", "Dar&k Theme"}, currentTheme() == Theme::Dark,
                               [](bool dark) { chooseTheme(dark ? Theme::Dark : Theme::Light); }));

    fillHelpMenu(*menuBar()->addMenu("&Help"), this);
}

void MainWindow::buildGameMenu()
{
    QAction* edit = makeAction(this, {"editGame", "&Edit the Game File"}, [this] { editGame(); });
    QAction* allow =
        makeAction(this, {"allowChecker", "&Allow the Checker…"}, [this] { m_banner->askAboutChecker(); });
    QAction* write = makeAction(this,
                                {"writeIntoGame",
                                 "&Write the Levels into the Game File",
                                 {"Ctrl+Shift+W"},
                                 nullptr,
                                 "Replace the levels in the PuzzleScript file with this project's."},
                                [this] { m_files.writeIntoGame(); });
    menuBar()->addMenu("&Game")->addActions(
        {makeAction(
             this,
             {"newGame", "&New Game…", {"Ctrl+Shift+N"}, nullptr, "Make a game of your own from a template."},
             [this] {
                 if (startNewGame(this, m_registry, m_files))
                     editGame();
             }),
         makeAction(this,
                    {"openGame",
                     "&Open a Game File…",
                     {},
                     nullptr,
                     "Start a project for a game that a YAML or PuzzleScript file defines."},
                    [this] { m_files.openGame(); }),
         edit, write, allow, makeAction(this, {"exportLegend", "Export a VGLC &Legend…"}, [this] {
             emit m_files.reported(exportLegend(this, m_document.game()));
         })});
    const auto enable = [this, edit, write, allow] {
        const GameInfo& game = m_document.game().info();
        write->setEnabled(!game.files.empty() && !game.levelsFile.empty());
        edit->setEnabled(!game.files.empty());
        allow->setEnabled(game.checker.has_value());
    };
    connect(&m_document, &Document::projectReplaced, this, enable);
    connect(m_banner, &GameBanner::agreementChanged, m_design, &DesignPage::judgeAgain);
    connect(m_banner, &GameBanner::editingWanted, this, &MainWindow::editGame);
    connect(m_banner, &GameBanner::problemChanged, m_gameEditor, &GameEditor::showProblem);
    connect(m_gameEditor, &GameEditor::trainingWanted, this, [this] {
        m_training->train();
        showPage(Training);
    });
    connect(m_training, &TrainingPage::gameWanted, &m_files, &ProjectFiles::switchTo);
    connect(m_banner, &GameBanner::reported, &m_files, &ProjectFiles::reported);
    enable();
}

} // namespace tilewright::ui
