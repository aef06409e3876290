//! Commands that answer once for each polygon or region.

use std::sync::Mutex;

use polysect_io::{Answer, Encoder, Failure, Feature, OutputFormat, Record};

use super::job::Context;
use super::pipeline::{self, Division, Task, lock};
use super::progress::Progress;
use super::scope::{Obstacles, Scope};
use super::setting::Setting;
use super::sink::{Done, Sink};
use super::{Common, Job, Outcome};

impl Common {
    /// Calls `solve` for each polygon or region, on many threads, and writes the answers in the
    /// input's order.
    ///
    /// `solve` gets an engine that no other thread is using, which is kept between calls (`()` if
    /// it needs none), and an empty answer to fill in.
    pub(crate) fn each_polygon<E: Default + Send>(
        &self,
        solve: impl Fn(&mut E, &Job<'_>, &mut Answer) -> Result<(), Failure> + Sync,
    ) -> Outcome {
        self.each_polygon_as(None, solve)
    }

    /// [`Self::each_polygon`] with a default output format other than the input's.
    pub(crate) fn each_polygon_as<E: Default + Send>(
        &self,
        default_format: Option<OutputFormat>,
        solve: impl Fn(&mut E, &Job<'_>, &mut Answer) -> Result<(), Failure> + Sync,
    ) -> Outcome {
        // A thread keeps its own engine, whose buffers are in that core's cache.
        self.start_threads()?;
        let kits: Vec<_> = (0..rayon::current_num_threads()).map(|_| Mutex::new(None)).collect();
        self.each_task(default_format, &|task, obstacles, context| {
            let idle = &kits[rayon::current_thread_index().unwrap_or(0)];
            let kit = lock(idle).take();
            let (mut engine, mut answer, mut encoder) =
                kit.unwrap_or_else(|| (E::default(), Answer::new(), Encoder::new(context.format)));
            let done = answer_all(
                &task,
                obstacles,
                context,
                &mut encoder,
                &mut answer,
                &mut |job, answer| job.attempt(&mut engine, |engine| solve(engine, job, answer)),
            );
            *lock(idle) = Some((engine, answer, encoder));
            done
        })
    }

    /// Reads the input, has `work` turn it into records, and writes those.
    fn each_task(
        &self,
        default_format: Option<OutputFormat>,
        work: &(dyn Fn(Task, &Obstacles, &Context<'_>) -> Done + Sync),
    ) -> Outcome {
        let format = self.asked_format()?.or(default_format);
        let reader = self.open_input()?;
        let obstacles = Obstacles::read(self.obstacles.as_deref(), self)?;
        let length = self.input_path().and_then(|path| path.metadata().ok()).map(|file| file.len());
        let progress = Progress::new(length);
        let mut sink = Sink::new(self, format, &reader, &progress)?;
        let context = Context { common: self, format: sink.format, progress: &progress };
        let work = |task| work(task, &obstacles, &context);
        match self.scope() {
            Scope::All => {
                let (features, warnings) =
                    reader.read_all().map_err(|why| self.unreadable(&why))?;
                sink.write(work(Task { first_index: 0, features, bytes: length.unwrap_or(0) }))?;
                sink.end_batch(warnings, None)?;
            }
            scope => {
                let keeps_features = scope == Scope::Feature || self.reviews_members();
                pipeline::run(reader, Division { scope, keeps_features }, &work, &mut sink)?;
            }
        }
        sink.finish()
    }
}

type Solve<'a> = dyn FnMut(&Job<'_>, &mut Answer) -> Result<(), Failure> + 'a;

fn answer_all(
    task: &Task,
    obstacles: &Obstacles,
    context: &Context<'_>,
    encoder: &mut Encoder,
    answer: &mut Answer,
    solve: &mut Solve<'_>,
) -> Done {
    let common = context.common;
    let mut done = Done::with_capacity(2 * task.bytes as usize);
    let groups = || common.scope().groups(&task.features);
    let stint = context.progress.stint(task.bytes, groups().count());
    common.review_members(&task.features, &mut done.report);
    for (members, index) in groups().zip(task.first_index..) {
        let setting = Setting::new(obstacles.region(members), common);
        let job = Job::new(&setting, index, context, Some(&stint));
        answer.clear();
        let verdict = solve(&job, answer);
        let feature: &Feature = &setting.present(answer, job.draws());
        let record = Record { index, feature, outcome: verdict.as_ref().map(|()| &*answer) };
        encoder.encode(&record, &mut done.records);
        job.finish(verdict.err(), &mut done.report);
        stint.finish_step();
    }
    done
}
