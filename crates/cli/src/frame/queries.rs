//! Commands that answer once for each row of a table of queries.

use polysect_io::{Answer, Encoder, Failure, Feature, Point, Record, TableRow};
use rayon::prelude::*;

use super::job::Context;
use super::progress::Progress;
use super::scope::Obstacles;
use super::setting::Setting;
use super::sink::{Done, Sink};
use super::sites::{Site, Sites};
use super::{Common, Fatal, Job, Outcome, say};

/// This many queries are answered before any is written.
const ROUND: usize = 4096;
/// This many queries go to a thread at once.
const TASK: usize = 16;

impl Common {
    /// Calls `prepare` once for each polygon or region, then `solve` for each query, on many
    /// threads, and writes one record a query, with the other columns of its row.
    ///
    /// A query starts with its x and y. Of several polygons, the first that can answer it does.
    /// The engine is as for [`Self::each_polygon`].
    pub(crate) fn each_query<const N: usize, const M: usize, S: Send + Sync, E: Default>(
        &self,
        queries: &[TableRow<N, M>],
        prepare: impl Fn(&Job<'_>) -> Result<S, Failure> + Sync,
        solve: impl Fn(&mut E, &S, &TableRow<N, M>, &Job<'_>, &mut Answer) -> Result<(), Failure> + Sync,
    ) -> Outcome {
        self.start_threads()?;
        if let Some(row) = queries.iter().find(|row| row.is_encoding_guessed) {
            let guess = "text that is not UTF-8 was read as Windows-1252; save the table as UTF-8";
            say(&format!("warning: the queries, {}: {guess}", row.place));
        }
        let format = self.asked_format()?;
        let reader = self.open_input()?;
        let obstacles = Obstacles::read(self.obstacles.as_deref(), self)?;
        let progress = Progress::new(Some(queries.len() as u64));
        let mut sink = Sink::new(self, format, &reader, &progress)?;
        let context = Context { common: self, format: sink.format, progress: &progress };
        let (features, warnings) = reader.read_all().map_err(|error| self.unreadable(&error))?;
        if features.is_empty() {
            return Err(Fatal::new(format!("{} has no polygon to query", self.input_name())));
        }
        sink.end_batch(warnings, None)?;
        let sites = self.prepare_sites(&features, &obstacles, &context, prepare, &mut sink)?;

        let work = |engine: &mut E, (queries, first): (&[TableRow<N, M>], usize)| {
            let (mut done, mut answer) = (Done::default(), Answer::new());
            let mut encoder = Encoder::new(context.format).with_backdrop(true);
            for (query, index) in queries.iter().zip(first as u64..) {
                let (site, verdict) =
                    sites.ask(Point::new(query.values[0], query.values[1]), |site| {
                        let scene = site.scene.as_ref().map_err(Failure::clone)?;
                        let job = Job::new(&site.setting, index, &context, None);
                        answer.clear();
                        job.attempt(engine, |engine| {
                            solve(engine, scene, query, &job, &mut answer)
                        })?;
                        site.setting.restore(&mut answer);
                        job.finish_query(&mut done.report);
                        Ok(())
                    });
                let feature = &*site.setting.feature;
                let record = Record { index, feature, outcome: verdict.as_ref().map(|()| &answer) };
                encoder.encode_query(&record, query.others.as_deref(), &mut done.records);
                done.report.add_query(index, verdict.err());
            }
            progress.advance(queries.len() as u64);
            done
        };
        for (round, start) in queries.chunks(ROUND).zip((0..).step_by(ROUND)) {
            let tasks = round.par_chunks(TASK).enumerate();
            let tasks = tasks.map(|(task, queries)| (queries, start + task * TASK));
            let finished: Vec<Done> = tasks.map_init(E::default, work).collect();
            finished.into_iter().try_for_each(|done| sink.write(done))?;
        }
        sink.finish()
    }

    fn prepare_sites<'a, S: Send>(
        &self,
        features: &'a [Feature],
        obstacles: &Obstacles,
        context: &Context<'_>,
        prepare: impl Fn(&Job<'_>) -> Result<S, Failure> + Sync,
        sink: &mut Sink<'_>,
    ) -> Result<Sites<'a, S>, Fatal> {
        let groups: Vec<&[Feature]> = self.scope().groups(features).collect();
        let prepared = groups.into_par_iter().enumerate().map(|(index, members)| {
            let setting = Setting::new(obstacles.region(members), self);
            let (job, mut done) =
                (Job::new(&setting, index as u64, context, None), Done::default());
            let scene = job.attempt(&mut (), |()| prepare(&job));
            if job.draws() {
                Encoder::new(context.format)
                    .encode_backdrop(&setting.backdrop(), &mut done.records);
            }
            job.finish(None, &mut done.report);
            (Site { setting, scene }, done)
        });
        let (sites, mut finished): (Vec<_>, Vec<_>) = prepared.unzip();
        if self.reviews_members() {
            let is_one_feature =
                features.iter().all(|other| other.number() == features[0].number());
            let scope = if is_one_feature { "feature" } else { "all" };
            self.review(features, scope, &mut finished[0].report);
        }
        finished.into_iter().try_for_each(|done| sink.write(done))?;
        Ok(Sites::new(sites))
    }
}
