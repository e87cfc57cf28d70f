#include "ui/mainwindow.h"

#include "core/io/files.h"
#include "core/platform/paths.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/design/designpage.h"
#include "ui/exchange/mapbanner.h"
#include "ui/games/gamebanner.h"
#include "ui/games/gameeditor.h"
#include "ui/map/mappage.h"
#include "ui/range/rangepage.h"
#include "ui/scripts/scriptpage.h"
#include "ui/start/startpage.h"
#include "ui/training/trainingpage.h"

#include <QAbstractItemView>
#include <QActionGroup>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QComboBox>
#include <QFileInfo>
#include <QLabel>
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
    if (!file.empty() && !(restored && platform::absolutePath(file) == m_document.path()))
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
