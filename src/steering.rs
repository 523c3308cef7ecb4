//! Steering behaviours as plain functions: the agents and behaviours of [`touchline_steering`], under one name.

pub use touchline_steering::agent::{
    Agent, Drive, Explanation, Integrator, Mark, Neighbor, Steering, Surroundings, Target, Team, Turn,
};
pub use touchline_steering::behaviors::{
    Align, Alignment, Arrive, AvoidAgents, AvoidObstacles, Behavior, Blend, Cohesion, Constraint, Context, Custom,
    Decomposer, Direct, Evade, Face, Flee, Flock, FlowField, FollowPath, Hide, Interpose, Jump, KeepClear, KeepSpace,
    KinematicArrive, KinematicFlee, KinematicWander, Leave, LookWhereYouGo, MatchVelocity, Memory, Navigate,
    OffsetPursuit, Part, Pipeline, Priority, Pursue, Routing, Seek, Separation, Sprint, StayInside, Wander, align,
    alignment, arrival, arrive, avoid_agents, avoid_crowd, avoid_obstacles, blend, clearing_speed, cohesion, direct,
    evade, face, flee, flee_full_force, flock, follow_flow, follow_path, hide, hiding_place, interpose, jump,
    keep_station, kinematic_arrive, kinematic_flee, kinematic_wander, leave, look_where_you_go, match_velocity,
    navigate, offset_pursuit, pipeline, predict, priority, pursue, seek, seek_full_force, separation, sprint,
    stay_inside, wander,
};
pub use touchline_steering::projectile;
