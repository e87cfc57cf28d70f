#include "ui/map/mappage.h"

#include "core/pipeline/pipeline.h"
#include "core/text.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/document/generatorbox.h"
#include "ui/map/mapview.h"
#include "ui/map/roompanel.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QSplitter>

namespace tilewright::ui {

MapPage::MapPage(Document& document, ModelLibrary& library, LiveCheck& check)
    : m_document(document)
    , m_library(library)
    , m_check(check)
    , m_generators(new GeneratorBox("mapGenerator", document, library))
    , m_rooms(withTip(makeSpinBox("mapRooms", 1, 100, 9), "How many rooms a new map has"))
    , m_newMap(makeButton("New Map", "newMap"))
    , m_view(new MapView)
    , m_panel(new RoomPanel)
    , m_status(makeParagraph("", "mapStatus"))
{
    m_generators->usePlainTitles();
    m_generators->keepOnly(
        [](const LibraryEntry& entry) { return entry.method->info().learnsFrom == LearnsFrom::Rooms; });
    buildLayout();
    connectRoomPanel();
    connect(m_newMap, &QPushButton::clicked, this, &MapPage::newMap);
    connect(m_view, &MapView::roomClicked, this, [this](Cell slot, bool asPartner) {
        if (asPartner && m_chosen && slot != m_chosen)
            choose(m_chosen, slot);
        else
            choose(slot, std::nullopt);
    });
    connect(m_view, &MapView::addClicked, this, [this](Cell slot) {
        edit(
            "Add room", Edit::Step,
            [slot, blend = m_panel->blend()](MapEdit& map) { map.addRoom(slot, blend); }, slot);
    });
    connect(m_view, &MapView::doorClicked, this, [this](Cell slot, int direction) {
        edit("Toggle door", Edit::Step, [=](MapEdit& map) { map.toggleDoor(slot, direction); }, m_chosen);
    });
    connect(&m_background, &BackgroundTask::failed, this, [this](const QString& message) {
        followDocument();
        m_status->setText(sentence(message.toStdString()) + ".");
        setRole(m_status, "warning");
    });
    connect(&document, &Document::currentChanged, this, &MapPage::followDocument);
    connect(&check, &LiveCheck::changed, this, &MapPage::showVerdict);
}

void MapPage::buildLayout()
{
    m_newMap->setProperty("role", "primary");
    m_newMap->setToolTip("Lay out and fill a whole map. Locked rooms stay");
    m_rooms->setAccessibleName("Rooms");
    m_rooms->setSuffix(" rooms");
    QLabel* help = makeParagraph("muted", "");
    help->setText("A plus adds a room, and a round handle opens or closes a door. The map is an ordinary "
                  "level: draw on it, "
                  "play it and export it on the Design page.");
    auto* side = new QWidget;
    auto* column = new QVBoxLayout(side);
    column->addWidget(m_generators);
    column->addLayout(makeRow({m_newMap, m_rooms, nullptr}));
    column->addWidget(help);
    column->addSpacing(12);
    column->addWidget(m_panel);
    column->addStretch();
    column->addWidget(m_status);
    QSplitter* splitter = makeSplitter("mapSplitter", Qt::Horizontal, {m_view, side}, 0);
    splitter->setSizes({100, 340});
    setLayout(makeRow({splitter}));
    layout()->setContentsMargins({});
    setFocusProxy(m_view);
}

void MapPage::connectRoomPanel()
{
    connect(m_panel, &RoomPanel::lockClicked, this, &MapPage::lockRoom);
    connect(m_panel, &RoomPanel::regenerateClicked, this, [this] {
        edit(
            "Regenerate room", Edit::Step,
            [slot = *m_chosen, blend = m_panel->blend()](MapEdit& map) { map.regenerate(slot, blend); },
            m_chosen);
    });
    connect(m_panel, &RoomPanel::removeClicked, this, [this] {
        edit(
            "Remove room", Edit::Step, [slot = *m_chosen](MapEdit& map) { map.removeRoom(slot); },
            std::nullopt);
    });
    connect(m_panel, &RoomPanel::blendMoved, this, [this](bool settled) {
        // A slider that is disabled while it is held still reports its release.
        if (!m_chosen)
            return;
        edit(
            "Blend room", settled ? Edit::Slider : Edit::Preview,
            [slot = *m_chosen, blend = m_panel->blend()](MapEdit& map) { map.reblend(slot, blend); },
            m_chosen);
    });
    connect(m_panel, &RoomPanel::slid, this, [this](double share, bool settled) {
        if (!m_chosen || !m_partner)
            return;
        const auto slide = [slot = *m_chosen, towards = *m_partner, share](MapEdit& map) {
            if (share > 0)
                map.slide(slot, towards, share);
        };
        edit("Slide room", settled ? Edit::Slider : Edit::Preview, slide, m_chosen);
    });
}

void MapPage::showEvent(QShowEvent* /*event*/)
{
    followDocument();
}

void MapPage::keyPressEvent(QKeyEvent* event)
{
    const int direction = event->key() - Qt::Key_Left;
    const std::vector<Cell> rooms = roomsOf(m_view->plan());
    if (direction < 0 || direction >= std::ssize(directionSteps) || rooms.empty())
        QWidget::keyPressEvent(event);
    else if (!m_chosen || hasRoom(m_view->plan(), *m_chosen + directionSteps[direction]))
        choose(m_chosen ? *m_chosen + directionSteps[direction] : rooms.front(), std::nullopt);
}

const RoomGame* MapPage::game() const
{
    return RoomGame::from(m_document.game());
}

void MapPage::followDocument()
{
    if (!m_committing)
        m_background.abandon();
    if (!isVisible() || game() == nullptr)
        return;
    if (std::exchange(m_shownGame, game()) != game())
        m_panel->setGame(*game());
    const Size size = m_document.sketch().size();
    const bool isMap = game()->slotsIn(size).has_value();
    m_newMap->setEnabled(isMap);
    if (isMap) {
        m_view->showMap(*game(), m_document.sketch());
    } else {
        m_view->showMessage(
            QString(
                "This level is %1, which is not a whole number of %2 rooms. Resize it on the Design page.")
                .arg(qt(toString(size)), qt(toString(game()->roomSize()))));
    }
    if (!m_committing)
        choose(m_chosen, m_partner);
    showVerdict();
}

void MapPage::choose(std::optional<Cell> slot, std::optional<Cell> partner)
{
    m_chosen = slot && hasRoom(m_view->plan(), *slot) ? slot : std::nullopt;
    m_partner = m_chosen && partner && hasRoom(m_view->plan(), *partner) ? partner : std::nullopt;
    m_beforeSliders = m_document.sketch();
    m_view->setChoice(m_chosen, m_partner);
    const bool locked = m_chosen && game()->roomAt(m_beforeSliders.locks, *m_chosen).find(Lock::Free).empty();
    m_panel->showRoom(m_chosen, locked,
                      m_chosen ? blendOf(*game(), game()->roomAt(m_beforeSliders.level, *m_chosen))
                               : RoomCode::Blend());
    m_panel->showPartner(m_partner);
}

void MapPage::showVerdict()
{
    const auto& analysis = m_check.analysis();
    if (!analysis || !isVisible() || game() == nullptr || !game()->slotsIn(m_document.sketch().size()))
        return;
    m_view->showMap(*game(), m_document.sketch(), analysis->faults);
    const auto rooms = std::ssize(roomsOf(m_view->plan()));
    m_status->setText(analysis->playable()
                          ? "Playable: " + qt(counted(rooms, "room")) + ", and every one can be reached."
                      : rooms == 0 ? "Press New Map, or a plus."
                                   : "Not playable: " + qt(analysis->reason) + ".");
    setRole(m_status, analysis->playable() || rooms == 0 ? "" : "warning");
}

void MapPage::edit(const QString& step, Edit kind, const std::function<void(MapEdit&)>& change,
                   std::optional<Cell> thenChosen)
{
    if (std::exchange(m_lastStep, step) != step)
        m_beforeSliders = m_document.sketch();
    m_background.start([=, this, entry = *m_generators->entry(), seed = freshSeed(),
                        from = kind == Edit::Step ? m_document.sketch()
                                                  : m_beforeSliders](const BackgroundTask::Context& context) {
        const Engine engine = m_library.load(entry);
        MapEdit map(dynamic_cast<const RoomGenerator&>(engine.generator()), from, seed);
        change(map);
        context.post([=, this, sketch = map.result(), shift = map.shift()] {
            if (kind == Edit::Preview) {
                m_view->showMap(*game(), sketch);
                return;
            }
            commit(step, sketch, shift, entry.originWith(seed));
            if (kind == Edit::Step)
                choose(thenChosen ? std::optional(*thenChosen + shift) : std::nullopt, std::nullopt);
        });
    });
}

void MapPage::commit(const QString& step, const Sketch& sketch, Cell shift, const Origin& origin)
{
    m_committing = true;
    if (sketch.size() == m_document.sketch().size()) {
        m_document.paint(step, sketch.level, origin);
    } else {
        m_document.inOneStep(step, [&] {
            m_document.resize(sketch.size(), game()->originOf(shift));
            m_document.paint(step, sketch.level, origin);
        });
    }
    followDocument();
    m_committing = false;
}

void MapPage::newMap()
{
    m_status->setText("Making a map…");
    m_background.start([this, entry = *m_generators->entry(), sketch = m_document.sketch(),
                        rooms = m_rooms->value()](const BackgroundTask::Context& context) {
        const Engine engine = m_library.load(entry);
        Request request{
            .sketch = sketch, .seed = freshSeed(), .parameters = {{"rooms", rooms}}, .effort = 0.4};
        // Locked rooms keep their places, so then the map only ever grows.
        const Size wanted = *engine.generator().sizeFor(request.parameters);
        const Size size = sketch.lockedCells().empty() ? wanted
                                                       : Size{std::max(wanted.width, sketch.size().width),
                                                              std::max(wanted.height, sketch.size().height)};
        request.sketch = {sketch.level.window({}, size), sketch.locks.window({}, size)};
        const Suggestions made = suggest(engine.generator(), request, context.execution);
        if (made.levels.empty())
            throw InputError("{}", made.outcome.shortfall->reason);
        context.post(
            [this, map = Sketch(made.levels.front().level), origin = entry.originWith(request.seed)] {
                commit("New map", map, {}, origin);
                choose(std::nullopt, std::nullopt);
            });
    });
}

void MapPage::lockRoom(bool locked)
{
    Locks locks = m_document.sketch().locks;
    for (int i = 0; i < locks.area(); ++i) {
        if (game()->slotOf(locks.cellAt(i)) == m_chosen)
            locks[i] = locked ? Lock::Locked : Lock::Free;
    }
    m_document.setLocks(locked ? "Lock room" : "Unlock room", std::move(locks));
}

} // namespace tilewright::ui
