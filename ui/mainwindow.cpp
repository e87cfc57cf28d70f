#include "ui/mainwindow.h"

#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/design/designpage.h"
#include "ui/exchange/exchange.h"
#include "ui/exchange/mapbanner.h"
#include "ui/games/gamebanner.h"
#include "ui/games/gamecommands.h"
#include "ui/help/helpmenu.h"
#include "ui/map/mappage.h"
#include "ui/range/rangepage.h"
#include "ui/scripts/scriptpage.h"
#include "ui/training/trainingpage.h"

#include "core/io/files.h"
#include "ui/games/gameeditor.h"
#include "ui/start/startpage.h"
#include <QAbstractItemView>
#include <QActionGroup>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QComboBox>
#include <QFileInfo>
#include <QLabel>
#include <QMenuBar>
#include <QMimeData>
#include <QScrollArea>
#include <QSettings>
#include <QSplitter>
#include <QStackedWidget>
#include <QStatusBar>
#include <QToolBar>
#include <QToolButton>

namespace tilewright::ui {

MainWindow::MainWindow(const Registry& registry)
    : m_registry(registry)
    , m_document(sampleProject(*registry.games().front()))
    , m_mapArt(m_document)
    , m_library(registry)
    , m_check(m_document)
    , m_files(m_document, registry, this)
    , m_banner(new GameBanner(m_document, registry))
    , m_gameEditor(new GameEditor(m_document))
    , m_start(new StartPage(m_library))
    , m_scroller(new QScrollArea)
    , m_pages(new QStackedWidget)
    , m_design(new DesignPage(m_document, m_library, m_check))
    , m_range(new RangePage(m_document, m_library, m_check))
    , m_training(new TrainingPage(m_document, m_library))
    , m_map(new MapPage(m_document, m_library, m_check))
    , m_scripts(registry.findScriptMethod() != nullptr ? new ScriptPage(m_document, m_library) : nullptr)
    , m_games(makeComboBox("game"))
    , m_pageActions(new QActionGroup(this))
    , m_historyActions(new QActionGroup(this))
{
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    for (QWidget* page : std::initializer_list<QWidget*>{m_design, m_range, m_training, m_map})
        m_pages->addWidget(page);
    if (m_scripts != nullptr)
        m_pages->addWidget(m_scripts);
    setCentralWidget(new QWidget);
    auto* column = new QVBoxLayout(centralWidget());
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(m_banner);
    auto* mapBanner = new MapBanner(m_document, m_files.maps());
    column->addWidget(mapBanner);
    connect(&m_files, &ProjectFiles::remarked, mapBanner, &MapBanner::remark);
    connect(&m_mapArt, &MapArtLoader::reported, &m_files, &ProjectFiles::reported);
    // A page that does not fit a small screen scrolls.
    m_scroller->setFrameShape(QFrame::NoFrame);
    m_scroller->setFocusPolicy(Qt::NoFocus);
    m_scroller->setWidgetResizable(true);
    m_scroller->setWidget(m_pages);
    column->addWidget(m_scroller, 1);
    column->addWidget(m_start, 1);
    addDockWidget(Qt::LeftDockWidgetArea, m_gameEditor);
    setMinimumSize(720, 440);
    buildFileMenu();
    buildOtherMenus();
    buildBars();
    buildStartPage();
    restoreLayout();

    connect(&m_document, &Document::fileStateChanged, this, &MainWindow::showFileState);
    connect(m_games, &QComboBox::activated, this, &MainWindow::chooseGame);
    connect(&m_files, &ProjectFiles::experimentRequested, this,
            [this](const QString& path) { showExperiment(pathOf(path)); });

    connect(&m_library, &ModelLibrary::useRequested, this, [this] { showPage(Design); });
    connect(m_design, &DesignPage::playingChanged, this,
            [this] { m_historyActions->setEnabled(!m_design->playing()); });
    showFileState();
    showPage(Design);
}

MainWindow::~MainWindow()
{
    // The pages refer to this window's members, so they must go first.
    m_banner->disconnect();
    delete m_gameEditor;
    delete centralWidget();
}

void MainWindow::openAtStart(const std::filesystem::path& file)
{
    showStartPage();
    const bool restored = m_files.offerRecovery();
    const QString last = QSettings().value("lastProject").toString();
    if (!file.empty() && !(restored && std::filesystem::absolute(file) == m_document.path()))
        m_files.openOrImport(file);
    else if (!restored && QFileInfo::exists(last))
        m_files.openOrImport(pathOf(last));
}

void MainWindow::buildStartPage()
{
    connect(m_start, &StartPage::gameChosen, &m_files, &ProjectFiles::startSample);
    connect(m_start, &StartPage::fileChosen, this,
            [this](const QString& path) { m_files.openOrImport(pathOf(path)); });
    connect(m_start, &StartPage::mapWanted, &m_files, &ProjectFiles::open);
    connect(m_start, &StartPage::newGameWanted, findChild<QAction*>("newGame"), &QAction::trigger);
    connect(&m_document, &Document::levelsChanged, this, [this] {
        if (!m_start->isHidden())
            showPage(Design);
    });
}

void MainWindow::showStartPage()
{
    m_design->setActive(false);
    m_historyActions->setEnabled(false);
    m_start->showRecentFiles(m_files.recentFiles());
    m_scroller->hide();
    m_toolBar->hide();
    m_gameEditor->hide();
    m_start->show();
    m_start->setFocus();
}

void MainWindow::editGame()
{
    showPage(Design);
    m_gameEditor->show();
}

void MainWindow::listGames()
{
    m_games->clear();
    for (const auto& game : m_registry.games()) {
        if (!needsCorpus(m_library, *game))
            m_games->addItem(qt(game->info().title), qt(game->source()));
    }
}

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

void MainWindow::buildBars()
{
    QToolBar* bar = m_toolBar = addToolBar("Tools");
    bar->setMovable(false);
    bar->setIconSize({20, 20});
    m_games->setAccessibleName("Game");
    m_games->setFocusPolicy(Qt::TabFocus);
    m_games->installEventFilter(this);
    m_games->setToolTip("Choosing another game opens your last project for it, or its sample");
    listGames();
    m_games->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_games->setMinimumContentsLength(14);
    m_games->setMaxVisibleItems(24);
    m_games->view()->setMinimumWidth(m_games->view()->sizeHintForColumn(0) + 24);
    bar->addWidget(m_games);
    bar->addSeparator();
    for (QAction* action : m_pageActions->actions()) {
        bar->addAction(action);
        bar->widgetForAction(action)->setProperty("role", "tab");
    }
    bar->addSeparator();
    m_design->editActions().fillToolBar(*bar);
    bar->addActions(m_historyActions->actions());
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);
    QToolButton* pack = makeToolButton(m_design->packAction(), true);
    pack->setObjectName("packButton");
    bar->addWidget(pack);
    bar->addWidget(makeToolButton(m_export, true));

    QLabel* pointer = makeLabel({}, "muted");
    QLabel* training = makeLabel({}, "muted");
    statusBar()->addPermanentWidget(pointer);
    statusBar()->addPermanentWidget(training);
    QLabel* evolution = makeLabel({}, "muted");
    statusBar()->addPermanentWidget(evolution);

    const auto report = [this](const QString& message) { statusBar()->showMessage(message, 8000); };
    connect(m_design, &DesignPage::pointedAt, pointer, &QLabel::setText);
    connect(m_training, &TrainingPage::summaryChanged, training, &QLabel::setText);
    connect(m_design, &DesignPage::reported, this, report);
    connect(m_range, &RangePage::reported, this, report);
    if (m_scripts != nullptr) {
        connect(m_scripts, &ScriptPage::summaryChanged, evolution, &QLabel::setText);
        connect(m_scripts, &ScriptPage::reported, this, report);
    }
    connect(&m_files, &ProjectFiles::reported, this, report);
}

void MainWindow::showPage(Page page)
{
    m_start->hide();
    m_scroller->show();
    m_toolBar->show();
    m_pages->setCurrentIndex(page);
    // A page that is out of sight must not make the others scroll.
    for (int i = 0; i < m_pages->count(); ++i) {
        const QSizePolicy::Policy policy = i == page ? QSizePolicy::Preferred : QSizePolicy::Ignored;
        m_pages->widget(i)->setSizePolicy(policy, policy);
    }
    m_pageActions->actions().at(page)->setChecked(true);
    m_design->setActive(page == Design);
    // There the editor has an undo of its own, and the level is out of sight.
    m_historyActions->setEnabled(page != Scripts);
    m_pages->currentWidget()->setFocus();
}

void MainWindow::showFileState()
{
    const QString name = m_document.path().empty() ? "Untitled" : qt(m_document.path().filename().string());
    setWindowTitle(QString(name).replace("[*]", "[*][*]") + "[*] – Tilewright");
    setWindowModified(m_document.isModified());
    const Game& game = m_document.game();
    if (m_games->findData(qt(game.source())) < 0)
        m_games->addItem(qt(game.info().title), qt(game.source()));
    m_games->setCurrentIndex(m_games->findData(qt(game.source())));
    m_games->setItemText(m_games->currentIndex(), qt(game.info().title));

    const QList<QAction*> pages = m_pageActions->actions();
    pages.at(Map)->setVisible(RoomGame::from(game) != nullptr);
    pages.at(Scripts)->setVisible(m_scripts != nullptr && m_registry.scriptMethod().suits(game));
    if (!pages.at(m_pages->currentIndex())->isVisible())
        showPage(Design);
}

void MainWindow::chooseGame(int index)
{
    const Game& game = m_registry.game(m_games->itemData(index).toString().toStdString());
    // A variant only judges the same levels in another way.
    if (game.family() != m_document.game().family())
        m_files.switchTo(game);
    else if (&game != &m_document.game())
        m_document.reset({&game, m_document.project().levels}, m_document.path(),
                         m_document.isModified() || !m_document.path().empty());
    showFileState();
}

void MainWindow::showExperiment(const std::filesystem::path& path)
{
    auto opened = openExperiment(this, m_registry, path);
    if (!opened ||
        (opened->samplesOf(m_document.game()).empty() && !m_files.startSample(*opened->samples.front().game)))
        return;
    if (!opened->trouble.isEmpty())
        emit m_files.reported("A game is left out: " + opened->trouble);
    else if (opened->samplesOf(m_document.game()).size() < opened->samples.size())
        emit m_files.reported(
            "The experiment has other games too. Choose one in the toolbar to see its results.");
    m_range->showExperiment(*std::move(opened));
    showPage(Range);
}

bool MainWindow::eventFilter(QObject* watched, QEvent* event)
{
    // A stray turn of the wheel must not close the project.
    return watched == m_games ? event->type() == QEvent::Wheel : QMainWindow::eventFilter(watched, event);
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    event->setAccepted(m_files.mayLeaveProject());
    if (event->isAccepted())
        saveLayout();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event)
{
    if (std::ranges::any_of(event->mimeData()->urls(), &QUrl::isLocalFile))
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event)
{
    event->acceptProposedAction();
    // Later, so that the program that is dragging does not wait on our dialogs.
    QTimer::singleShot(0, this, [this, urls = event->mimeData()->urls()] {
        for (const QUrl& url : urls) {
            const std::filesystem::path file = pathOf(url.toLocalFile());
            if (extensionOf(file) == ".png" && m_gameEditor->takesPictures())
                m_gameEditor->useSpriteSheet(file);
            else if (url.isLocalFile())
                m_files.openOrImport(file);
        }
    });
}

void MainWindow::restoreLayout()
{
    const QSettings settings;
    if (!restoreGeometry(settings.value("layout/window").toByteArray()))
        resizeWithinScreen(*this, 1400, 860);
    for (QSplitter* splitter : findChildren<QSplitter*>())
        splitter->restoreState(settings.value("layout/" + splitter->objectName()).toByteArray());
}

void MainWindow::saveLayout() const
{
    QSettings settings;
    settings.setValue("lastProject", qt(m_document.path().string()));
    settings.setValue("layout/window", saveGeometry());
    for (const QSplitter* splitter : findChildren<QSplitter*>())
        settings.setValue("layout/" + splitter->objectName(), splitter->saveState());
}

} // namespace tilewright::ui
