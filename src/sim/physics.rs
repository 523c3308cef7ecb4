//! The bridge to Rapier: how bodies are built, and which of them collide.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_rapier2d::plugin::RapierContextInitialization;
use bevy_rapier2d::plugin::systems::{init_colliders, init_rigid_bodies};
use bevy_rapier2d::prelude::*;
use touchline_steering::geometry::{Obstacle, ObstacleKind};
use touchline_steering::plugin::{Ball, Clock, Elevation, Mass, Mind, Passable, Radius, TickSet, Unsmoothed, Velocity};
use touchline_steering::units::{Fraction, Kilograms, Metres};

const PLAYER_HEIGHT: Metres = 1.8;
const GOAL_FRAMES: Group = Group::GROUP_32;
/// Players whom obstacles do not stop just now.
const GETTING_OUT: Group = Group::GROUP_31;
/// Of contacts, in hertz.
const STIFFNESS: f32 = 600.0;
/// Rapier's margins suit bodies down to this radius, and are shrunk for any smaller.
pub(super) const SMALL_BODY: Metres = 0.2;
/// Contacts are looked for along a whole tick's travel, so that fast bodies meet without sinking into each other.
const LOOK_AHEAD: SoftCcd = SoftCcd { prediction: 1000.0 };

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(TimestepMode::Fixed { dt: 0.02, substeps: 1 });
    let without_context = RapierContextInitialization::NoAutomaticRapierContext;
    app.add_plugins(
        RapierPhysicsPlugin::<Heights>::default().with_custom_initialization(without_context).in_fixed_schedule(),
    );
    app.add_systems(
        FixedUpdate,
        (keep_in_step, fit_margins, let_out_of_walls).chain().in_set(TickSet::Physics).before(PhysicsSet::SyncBackend),
    );
    reset_physics(app.world_mut());
}

/// How far a collider reaches above its [`Elevation`].
#[derive(Component, Clone, Copy, Debug)]
#[require(Elevation)]
pub(crate) struct Stature(pub Metres);

/// Whom the ball does not collide with just now.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Through {
    #[default]
    Nobody,
    /// The player on the ball, whose legs are not a wall.
    Player(Entity),
    /// It is dead, or in the keeper's hands.
    Everyone,
}

/// Lets a flat world have height: two things collide only if their spans above the grass overlap.
#[derive(SystemParam)]
struct Heights<'w, 's> {
    spans: Query<'w, 's, (&'static Elevation, &'static Stature, Option<&'static Through>)>,
}

impl BevyPhysicsHooks for Heights<'_, '_> {
    fn filter_contact_pair(&self, pair: PairFilterContextView) -> Option<SolverFlags> {
        let clears = |one: Entity, other: Entity| {
            let (Ok((own, _, through)), Ok((base, stature, _))) = (self.spans.get(one), self.spans.get(other)) else {
                return false;
            };
            own.height > base.height + stature.0
                || through.is_some_and(|&through| through == Through::Everyone || through == Through::Player(other))
        };
        let (first, second) = (pair.collider1(), pair.collider2());
        (!clears(first, second) && !clears(second, first)).then_some(SolverFlags::COMPUTE_IMPULSES)
    }
}

type Resized<'w, 's> = Query<
    'w,
    's,
    (&'static Mass, &'static Radius, &'static mut Collider, &'static mut ColliderMassProperties),
    Or<(Changed<Mass>, Changed<Radius>)>,
>;

fn keep_in_step(
    clock: Res<Clock>,
    mut timestep: ResMut<TimestepMode>,
    mut resized: Resized,
    mut mass_changes: ResMut<Messages<MassModifiedEvent>>,
) {
    // Rapier's plugin keeps these for ever unless somebody drops the ones it has read.
    mass_changes.update();
    *timestep = TimestepMode::Fixed { dt: clock.dt, substeps: 1 };
    for (mass, radius, mut collider, mut properties) in &mut resized {
        (*collider, *properties) = (Collider::ball(radius.0), ColliderMassProperties::Mass(mass.0));
    }
}

fn fit_margins(
    resized: Query<&Radius, (Changed<Radius>, With<Mind>)>,
    mut simulations: Query<&mut RapierContextSimulation>,
) {
    let Some(smallest) = resized.iter().map(|radius| radius.0).reduce(f32::min) else { return };
    for mut simulation in &mut simulations {
        let unit = &mut simulation.integration_parameters.length_unit;
        *unit = unit.min(smallest / SMALL_BODY);
    }
}

/// Two blocks that touch each push a body into the other, so one who is walking out of them is let through.
fn let_out_of_walls(mut commands: Commands, players: Query<(Entity, &Mind, Option<&CollisionGroups>)>) {
    for (player, mind, groups) in &players {
        let is_let_through = groups.is_some_and(|groups| groups.memberships == GETTING_OUT);
        if mind.is_getting_out() && !is_let_through {
            commands.entity(player).insert(CollisionGroups::new(GETTING_OUT, Group::ALL));
        } else if is_let_through && !mind.is_getting_out() {
            commands.entity(player).insert(CollisionGroups::default());
        }
    }
}

fn placed(position: Vec2, angle: f32) -> (Transform, GlobalTransform) {
    let transform = Transform::from_translation(position.extend(0.0)).with_rotation(Quat::from_rotation_z(angle));
    (transform, transform.into())
}

fn round_body(position: Vec2, velocity: Vec2, radius: Metres, mass: Kilograms) -> impl Bundle {
    (
        (placed(position, 0.0), Velocity::linear(velocity), Radius(radius), Mass(mass)),
        (RigidBody::Dynamic, LockedAxes::ROTATION_LOCKED, Sleeping::disabled(), LOOK_AHEAD),
        (Collider::ball(radius), ColliderMassProperties::Mass(mass), Friction::coefficient(0.0)),
    )
}

pub(crate) fn player_body(position: Vec2, velocity: Vec2, radius: Metres, mass: Kilograms) -> impl Bundle {
    // The view blends the ticks itself, for a review as for a live run.
    (round_body(position, velocity, radius, mass), Stature(PLAYER_HEIGHT), Unsmoothed)
}

pub(crate) fn ball_body(
    position: Vec2,
    velocity: Vec2,
    radius: Metres,
    mass: Kilograms,
    rebound: Fraction,
) -> impl Bundle {
    let restitution = Restitution { coefficient: rebound, combine_rule: CoefficientCombineRule::Max };
    (
        Ball,
        round_body(position, velocity, radius, mass),
        Stature(2.0 * radius),
        (Through::Nobody, Passable),
        ActiveHooks::FILTER_CONTACT_PAIRS,
        restitution,
        CollisionGroups::new(Group::ALL, !GOAL_FRAMES),
    )
}

/// None for a cone, which stops nobody.
pub(crate) fn obstacle_body(obstacle: &Obstacle) -> Option<impl Bundle + use<>> {
    let own = |corner: Vec2| Vec2::new(obstacle.axis.x, -obstacle.axis.y).rotate(corner - obstacle.centre);
    let collider = match (obstacle.triangle(), obstacle.half_size) {
        (Some([a, b, c]), _) => Collider::triangle(own(a), own(b), own(c)),
        (_, Vec2::ZERO) => Collider::ball(obstacle.radius),
        (_, half) if obstacle.radius > 0.0 => Collider::capsule_x(half.x, obstacle.radius),
        (_, half) => Collider::cuboid(half.x, half.y),
    };
    let hooks =
        if obstacle.kind == ObstacleKind::Hurdle { ActiveHooks::FILTER_CONTACT_PAIRS } else { ActiveHooks::empty() };
    let body = (
        placed(obstacle.centre, obstacle.axis.to_angle()),
        collider,
        // Steering is given the drill's own list, which has the cones and the heights too.
        Passable,
        Friction::coefficient(0.0),
        Stature(obstacle.height),
        hooks,
        CollisionGroups::new(
            if obstacle.kind == ObstacleKind::GoalFrame { GOAL_FRAMES } else { Group::ALL },
            !GETTING_OUT,
        ),
    );
    (obstacle.kind != ObstacleKind::Cone).then_some(body)
}

/// Gives Rapier an empty world, so that a scene runs the same whatever ran before it.
pub(super) fn reset_physics(world: &mut World) {
    let old: Vec<Entity> = world.query_filtered::<Entity, With<DefaultRapierContext>>().iter(world).collect();
    for context in old {
        world.despawn(context);
    }
    let mut simulation = RapierContextSimulation::default();
    let solver = &mut simulation.integration_parameters;
    (solver.normalized_max_linear_velocity, solver.normalized_allowed_linear_error) = (f32::MAX, 0.001);
    // Rapier's usual springy contacts let two players who keep pushing sink centimetres into each other.
    (solver.contact_softness.natural_frequency, solver.static_contact_softness.natural_frequency) =
        (STIFFNESS, STIFFNESS);
    let configuration = RapierConfiguration { gravity: Vec2::ZERO, ..RapierConfiguration::new(1.0) };
    world.spawn((Name::new("Rapier context"), simulation, configuration, DefaultRapierContext));
}

/// Hands Rapier the bodies spawned so far. Called after each kind, it fixes the order that Rapier solves them in.
pub(crate) fn register_bodies(world: &mut World) {
    world.run_system_cached(init_rigid_bodies).ok();
    world.run_system_cached(init_colliders).ok();
}
