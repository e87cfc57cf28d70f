#pragma once

#include "ui/common/backgroundtask.h"
#include "ui/common/filewatch.h"
#include "ui/exchange/mapkeeper.h"

#include <QFrame>

class QLabel;
class QPushButton;

namespace tilewright::ui {

/// Says what was guessed in reading a file, and notices when another program saves one of the document's
/// maps. It reads such a map again at once if that loses nothing, and otherwise asks.
class MapBanner : public QFrame
{
    Q_OBJECT

public:
    MapBanner(Document& document, MapKeeper& keeper);

    /// Stays until it is dismissed. An empty text dismisses it.
    void remark(const QString& remarks);

private:
    /// What a look at the disk found.
    struct Change
    {
        MapKeeper::Source map;
        std::optional<MapKeeper::Reread> reread;
        std::vector<LevelEntry> entries;
        QString trouble;
    };

    void followMaps();
    void look();
    void takeIn(const Change& change);
    void showState();

    Document& m_document;
    MapKeeper& m_keeper;
    QLabel* m_message;
    QPushButton* m_merge;
    QPushButton* m_reload;
    QPushButton* m_review;
    QPushButton* m_dismiss;
    QString m_remarks;
    /// The map that waits for the user's decision, and why.
    MapKeeper::Source m_changed;
    QString m_question;
    std::vector<MapKeeper::Source> m_watched;
    FileWatch m_watch;
    BackgroundTask m_background{1};
};

} // namespace tilewright::ui
