//! Two server processes on one database, and all that they have said.

use std::io::{BufRead, BufReader, Write};
use std::net::SocketAddr;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, LazyLock};
use std::thread::JoinHandle;
use std::time::Duration;

use tokio::net::TcpStream;
use tokio::sync::{RwLock, watch};

use crate::database::{Database, Kind};
use crate::protocol::{Mode, Step, Trap, Word};

pub const FIRST: usize = 0;
pub const SECOND: usize = 1;

/// The limit is only so that a broken test ends.
pub async fn in_time<T>(what: &str, future: impl Future<Output = T>) -> T {
    let outcome = tokio::time::timeout(Duration::from_secs(120), future).await;
    outcome.unwrap_or_else(|_| panic!("waited in vain for {what}"))
}

pub struct Note {
    pub replica: usize,
    pub step: Step,
    pub buyer: String,
}

type Notes = watch::Sender<Vec<Note>>;

struct Replica {
    process: Child,
    address: SocketAddr,
    reader: Option<JoinHandle<()>>,
}

impl Replica {
    async fn start(replica: usize, mode: Mode, database: &Database, notes: &Notes) -> Replica {
        static SERVER: LazyLock<PathBuf> = LazyLock::new(|| crate::examples::built("replica"));
        let (url, notes) = (database.url.clone(), notes.clone());
        let start = move || {
            let mut command = Command::new(&*SERVER);
            command.arg(format!("{mode:?}")).stdin(Stdio::piped()).stdout(Stdio::piped());
            command.env("DATABASE_URL", url).env("TINYLINKS_KEY", "1".repeat(64));
            let mut process = command.spawn().unwrap();
            let output = BufReader::new(process.stdout.take().unwrap());
            let mut lines = output.lines().map_while(Result::ok);
            let first = lines.next().unwrap_or_default();
            let address = first.parse().unwrap_or_else(|_| panic!("{first} {:?}", lines.next()));
            let read = move |line: String| match line
                .split_once(' ')
                .and_then(|(step, rest)| Some((Step::parse(step)?, rest)))
            {
                Some((step, buyer)) => notes
                    .send_modify(|notes| notes.push(Note { replica, step, buyer: buyer.into() })),
                None => eprintln!("replica {replica}: {line}"),
            };
            Replica { process, address, reader: Some(std::thread::spawn(|| lines.for_each(read))) }
        };
        tokio::task::spawn_blocking(start).await.unwrap()
    }
}

/// With `SIGKILL`. All that it printed is then among the notes.
impl Drop for Replica {
    fn drop(&mut self) {
        let _ =
            (self.process.kill(), self.process.wait(), self.reader.take().map(JoinHandle::join));
    }
}

pub struct Site {
    /// Locked while it is down, so that nobody connects to a port that it has given up.
    replicas: [RwLock<Option<Replica>>; 2],
    mode: Mode,
    pub notes: Notes,
    pub database: Database,
}

impl Site {
    pub async fn start(kind: Kind, mode: Mode) -> Arc<Site> {
        let (database, notes) = (Database::new(kind).await, Notes::default());
        // A null then ends the transaction, as each error does on PostgreSQL.
        let not_null = match kind {
            Kind::Sqlite => "NOT NULL ON CONFLICT ROLLBACK",
            Kind::Postgres => "NOT NULL",
        };
        for table in [
            format!("stock (item TEXT PRIMARY KEY, count BIGINT {not_null}, at_first BIGINT)"),
            format!("sales (buyer TEXT {not_null}, item TEXT)"),
        ] {
            database.rows::<()>(&format!("CREATE TABLE {table}")).await;
        }
        let start = |replica| Replica::start(replica, mode, &database, &notes);
        let replicas = <[_; 2]>::from(tokio::join!(start(FIRST), start(SECOND)));
        Arc::new(Site { replicas: replicas.map(|it| RwLock::new(Some(it))), mode, notes, database })
    }

    pub async fn stock(&self, item: &str, count: usize) {
        let insert = format!("INSERT INTO stock VALUES ('{item}', {count}, {count})");
        self.database.rows::<()>(&insert).await;
    }

    /// To the other replica, while this one is down.
    pub async fn connect(&self, replica: usize) -> TcpStream {
        let replica = tokio::select! {
            biased;
            asked = self.replicas[replica].read() => asked,
            other = self.replicas[1 - replica].read() => other,
        };
        TcpStream::connect(replica.as_ref().unwrap().address).await.unwrap()
    }

    /// All of these are down before any starts again.
    pub async fn kill_and_restart(&self, replicas: &[usize]) {
        let mut down = Vec::new();
        for &replica in replicas {
            down.push((replica, self.replicas[replica].write().await));
        }
        down.iter_mut().for_each(|(_, slot)| **slot = None);
        for (replica, mut slot) in down {
            *slot = Some(Replica::start(replica, self.mode, &self.database, &self.notes).await);
        }
    }

    /// Replaces a replica's traps. Each step that is noted after the mark that this gives meets them.
    pub async fn set(&self, replica: usize, traps: &[(Trap, Step)]) -> Mark<'_> {
        let before = self.mark(replica);
        let words: Vec<_> = traps.iter().map(|(trap, step)| format!("{trap:?} {step:?}")).collect();
        let slot = self.replicas[replica].read().await;
        let mut input = slot.as_ref().unwrap().process.stdin.as_ref().unwrap();
        writeln!(input, "{}", words.join(" ")).unwrap();
        drop(slot);
        before.until(1, Step::Obeyed).await
    }

    /// Lifts all traps. All that the replicas printed before is then among the notes.
    pub async fn release(&self) {
        tokio::join!(self.set(FIRST, &[]), self.set(SECOND, &[]));
    }

    pub fn mark(&self, replica: usize) -> Mark<'_> {
        Mark { notes: &self.notes, replica, from: self.notes.borrow().len() }
    }

    /// How often any run came to this step.
    pub fn count(&self, step: Step) -> usize {
        self.notes.borrow().iter().filter(|note| note.step == step).count()
    }
}

/// A place in one replica's notes.
#[derive(Clone, Copy)]
pub struct Mark<'a> {
    notes: &'a Notes,
    replica: usize,
    from: usize,
}

impl<'a> Mark<'a> {
    /// Waits until this step has been noted so many times since, and gives the place after that.
    pub async fn until(self, times: usize, step: Step) -> Mark<'a> {
        let place = |notes: &Vec<Note>| {
            let is_it = |&at: &usize| (notes[at].replica, notes[at].step) == (self.replica, step);
            (self.from..notes.len()).filter(is_it).nth(times - 1)
        };
        let mut notes = self.notes.subscribe();
        let what = format!("{times} of {step:?} at replica {}", self.replica);
        let notes = in_time(&what, notes.wait_for(|notes| place(notes).is_some())).await.unwrap();
        Mark { from: place(&notes).unwrap() + 1, ..self }
    }
}
