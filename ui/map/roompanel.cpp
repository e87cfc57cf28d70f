#include "ui/map/roompanel.h"

#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSlider>

namespace tilewright::ui {
namespace {

constexpr int sliderSteps = 100;

} // namespace

RoomPanel::RoomPanel()
    : m_title(makeLabel({}, "heading", "roomTitle"))
    , m_regenerate(
          withTip(makeButton("Regenerate", "regenerateRoom", "restart"), "Make the chosen room anew"))
    , m_lock(withTip(makeButton("Lock", "lockRoom", "lock"), "Keep the chosen room as it is, or free it"))
    , m_remove(withTip(makeButton("Remove", "removeRoom", "remove"), "Take the chosen room off the map"))
    , m_blending(new QWidget)
    , m_blendRows(new QFormLayout)
    , m_slideHint(makeParagraph("muted", "slideHint"))
    , m_slide(makeSlider("slide",
                         [this](int value, bool settled) { emit slid(1.0 * value / sliderSteps, settled); }))
{
    m_slide->setToolTip("Make this room more like the one that you Shift+click");
    m_lock->setCheckable(true);
    m_slide->setAccessibleName("How far towards the second room");
    auto* blending = new QVBoxLayout(m_blending);
    blending->setContentsMargins(0, 8, 0, 0);
    blending->addWidget(makeLabel("Blend", "heading"));
    blending->addLayout(m_blendRows);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_title);
    layout->addLayout(makeRow({m_regenerate, m_lock, m_remove}));
    layout->addWidget(m_blending);
    layout->addSpacing(8);
    layout->addWidget(makeLabel("Slide", "heading"));
    layout->addWidget(m_slideHint);
    layout->addWidget(m_slide);
    connect(m_regenerate, &QPushButton::clicked, this, &RoomPanel::regenerateClicked);
    connect(m_lock, &QPushButton::clicked, this, &RoomPanel::lockClicked);
    connect(m_remove, &QPushButton::clicked, this, &RoomPanel::removeClicked);
}

void RoomPanel::setGame(const RoomGame& game)
{
    while (m_blendRows->rowCount() > 0)
        m_blendRows->removeRow(0);
    m_weights.clear();
    for (int part = 0; part < game.partCount(); ++part) {
        QSlider* slider = m_weights.emplace_back(makeSlider(
            "blend" + QString::number(part), [this](int, bool settled) { emit blendMoved(settled); }));
        slider->setAccessibleName(qt(game.style(part).title));
        const QSignalBlocker quiet(slider);
        slider->setValue(part == 0 ? sliderSteps : 0);
        m_blendRows->addRow(makeLabel(qt(game.style(part).title)), slider);
    }
    m_blending->setVisible(game.partCount() > 1);
}

void RoomPanel::showRoom(std::optional<Cell> slot, bool locked, const RoomCode::Blend& blend)
{
    m_editable = slot && !locked;
    m_title->setText(slot ? "Room in " + qt(toString(*slot)) : "Click a room to choose it");
    m_lock->setEnabled(slot.has_value());
    m_lock->setChecked(locked);
    m_lock->setText(locked ? "Unlock" : "Lock");
    for (QWidget* widget : std::initializer_list<QWidget*>{m_regenerate, m_remove, m_blending})
        widget->setEnabled(m_editable);
    for (size_t part = 0; part < blend.size(); ++part) {
        const QSignalBlocker quiet(m_weights[part]);
        m_weights[part]->setValue(qRound(blend[part] * sliderSteps));
    }
}

void RoomPanel::showPartner(std::optional<Cell> slot)
{
    m_slideHint->setText(slot ? "From this room towards the one in " + qt(toString(*slot)) + "."
                              : "Shift+click a second room, to slide this one towards it.");
    m_slide->setEnabled(slot && m_editable);
    const QSignalBlocker quiet(m_slide);
    m_slide->setValue(0);
}

RoomCode::Blend RoomPanel::blend() const
{
    RoomCode::Blend weights(m_weights.size());
    std::ranges::transform(m_weights, weights.begin(), [](const QSlider* slider) {
        return static_cast<float>(slider->value()) / sliderSteps;
    });
    return weights;
}

QSlider* RoomPanel::makeSlider(const QString& name,
                               const std::function<void(int value, bool settled)>& onMoved)
{
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setObjectName(name);
    slider->setRange(0, sliderSteps);
    slider->setSingleStep(5);
    slider->setPageStep(25);
    connect(slider, &QSlider::valueChanged, this,
            [slider, onMoved](int value) { onMoved(value, !slider->isSliderDown()); });
    connect(slider, &QSlider::sliderReleased, this, [slider, onMoved] { onMoved(slider->value(), true); });
    return slider;
}

} // namespace tilewright::ui
