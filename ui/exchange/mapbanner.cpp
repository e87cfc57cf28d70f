#include "ui/exchange/mapbanner.h"

#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QLabel>
#include <QPushButton>

#include <algorithm>

namespace tilewright::ui {

MapBanner::MapBanner(Document& document, MapKeeper& keeper)
    : m_document(document)
    , m_keeper(keeper)
    , m_message(makeParagraph("", "mapMessage"))
    , m_merge(makeButton("Merge", "mergeMap"))
    , m_reload(makeButton("Take Theirs", "reloadMap"))
    , m_review(makeButton("Review…", "reviewMapping"))
    , m_dismiss(makeButton("Dismiss", "dismissRemarks"))
{
    setObjectName("mapBanner");
    layOutBanner(*this, m_message, {m_merge, m_reload, m_review, m_dismiss});
    m_merge->setToolTip("Read the map again, and keep the cells that you have changed here");
    m_reload->setToolTip("Read the map again, and drop your changes to it. Undo brings them back");
    m_review->setToolTip("See and change what the map's tiles and layers are taken for");
    m_dismiss->setToolTip("Hide this note");

    connect(m_merge, &QPushButton::clicked, this,
            [this] { m_keeper.reload(MapKeeper::Source(m_changed), true); });
    connect(m_reload, &QPushButton::clicked, this,
            [this] { m_keeper.reload(MapKeeper::Source(m_changed), false); });
    connect(m_review, &QPushButton::clicked, this, [this] {
        if (const MapKeeper::Source map = m_document.current().map; map != nullptr && m_keeper.review(map))
            remark({});
    });
    connect(m_dismiss, &QPushButton::clicked, this, [this] { remark({}); });
    connect(&m_watch, &FileWatch::changed, this, &MapBanner::look);
    connect(&keeper, &MapKeeper::remarked, this, &MapBanner::remark);
    connect(&keeper, &MapKeeper::knownFilesChanged, this, &MapBanner::look);
    connect(&document, &Document::projectReplaced, this, [this] { remark({}); });
    connect(&document, &Document::levelsChanged, this, &MapBanner::followMaps);
    connect(&document, &Document::currentChanged, this, &MapBanner::showState);
}

void MapBanner::remark(const QString& remarks)
{
    m_remarks = remarks;
    showState();
}

void MapBanner::followMaps()
{
    if (std::exchange(m_watched, m_keeper.maps()) != m_watched)
        look();
}

void MapBanner::look()
{
    m_changed = nullptr;
    showState();
    std::vector<std::pair<MapKeeper::Source, std::shared_ptr<const MapFiles>>> maps;
    std::vector<std::string> paths;
    for (const MapKeeper::Source& map : m_keeper.maps()) {
        for (const auto& [key, bytes] : maps.emplace_back(map, m_keeper.knownFilesOf(map)).second->contents())
            paths.push_back(map->files->pathOf(key).string());
    }
    m_watch.watch(paths);
    if (maps.empty()) {
        m_background.abandon();
        return;
    }
    m_background.start([this, maps, &game = m_document.game()](const BackgroundTask::Context& context) {
        const auto found = std::ranges::find_if(
            maps, [](const auto& each) { return !each.second->changedOnDisk().empty(); });
        if (found == maps.end())
            return;
        auto change = std::make_shared<Change>(found->first);
        try {
            const Mapping& mapping =
                change->reread.emplace(MapKeeper::reread(game, *found->first, *found->second, true)).mapping;
            if (!mapping.hasQuestions(game))
                change->entries = mappedLevels(game, mapping.file, mapping.choices);
        } catch (const InputError& error) {
            change->trouble = error.what();
        }
        context.post([this, change] { takeIn(*change); });
    });
}

void MapBanner::takeIn(const Change& change)
{
    // A dialog, or work that is waited for, may hold the present levels.
    if (isInCommand()) {
        m_watch.askAgain();
        return;
    }
    const auto isEdited = [&change](const ProjectLevel& level) {
        const auto before = change.reread->before.find(level.idInMap);
        return level.map == change.map &&
               (before == change.reread->before.end() || before->second != level.sketch.level);
    };
    // Whoever has just undone a reading does not want another.
    const bool isUndone = m_document.history().canRedo();
    if (!change.entries.empty() && !isUndone && std::ranges::none_of(m_document.project().levels, isEdited)) {
        m_keeper.adopt(change.map, *change.reread, change.entries, true);
        return;
    }
    m_changed = change.map;
    m_question = "Another program has changed “" + qt(change.map->files->pathOf().filename().string()) +
                 "”. " +
                 (change.trouble.isEmpty() ? "Saving will not overwrite that without asking."
                                           : "It cannot be read at present: " + change.trouble);
    showState();
}

void MapBanner::showState()
{
    constexpr qsizetype longestRemark = 420;
    const bool asks = m_changed != nullptr;
    const QString text = asks ? m_question : m_remarks;
    m_message->setText(text.size() > longestRemark ? text.left(longestRemark) + "…" : text);
    m_message->setToolTip(plainTip(QString(text).replace("; ", "\n")));
    m_merge->setVisible(asks);
    m_reload->setVisible(asks);
    m_review->setVisible(!asks && m_document.current().map != nullptr);
    m_dismiss->setVisible(!asks);
    setVisible(!text.isEmpty());
}

} // namespace tilewright::ui
