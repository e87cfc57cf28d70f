#pragma once

#include "ui/design/livecheck.h"
#include "ui/document/modellibrary.h"
#include "ui/document/projectfiles.h"
#include "ui/exchange/mapartloader.h"

#include <QMainWindow>

class QActionGroup;
class QComboBox;
class QScrollArea;
class QStackedWidget;

namespace tilewright::ui {

class DesignPage;
class GameBanner;
class GameEditor;
class MapPage;
class RangePage;
class ScriptPage;
class StartPage;
class TrainingPage;

/// The studio: some pages over one document.
class MainWindow : public QMainWindow
{
    Q_OBJECT

public:
    /// It starts with the first game's sample project.
    explicit MainWindow(const Registry& registry);
    ~MainWindow() override;

    /// Offers unsaved work from an earlier run. Then opens `file` or, without one, the project that was open
    /// last, or else shows the start page.
    void openAtStart(const std::filesystem::path& file);

    Document& document() { return m_document; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    enum Page { Design, Range, Training, Map, Scripts };

    void buildFileMenu();
    void buildOtherMenus();
    void buildGameMenu();
    void buildBars();
    void showPage(Page page);
    void buildStartPage();
    void showStartPage();
    void listGames();
    void editGame();
    void showFileState();
    void chooseGame(int index);
    void showExperiment(const std::filesystem::path& path);

    void restoreLayout();
    void saveLayout() const;

    const Registry& m_registry;
    Document m_document;
    MapArtLoader m_mapArt;
    ModelLibrary m_library;
    LiveCheck m_check;
    ProjectFiles m_files;
    GameBanner* m_banner;
    GameEditor* m_gameEditor;
    StartPage* m_start;
    QScrollArea* m_scroller;
    QStackedWidget* m_pages;
    DesignPage* m_design;
    RangePage* m_range;
    TrainingPage* m_training;
    MapPage* m_map;
    ScriptPage* m_scripts;
    QComboBox* m_games;
    QActionGroup* m_pageActions;
    /// Undo and redo.
    QActionGroup* m_historyActions;
    QAction* m_export = nullptr;
    QToolBar* m_toolBar = nullptr;
};

} // namespace tilewright::ui
