#include "graph/storage/environment.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "graph/storage/audit.h"

enum {
    MOST_READERS = 1024,
    MAP_STEP = 1 << 20,
    READ_ATTEMPTS = 8 /* a header can be caught while another process writes it */
};

/* Readers use a map of their own and not LMDB's, which must move whenever the file outgrows it. An
 * outgrown one of these lasts until its last reader ends. */
struct cg_mapping {
    const char *bytes;
    size_t size;
    size_t users;
};

struct cg_environment {
    cg_environment *next; /* these five are guarded by the registry's lock */
    size_t users;
    dev_t device;
    ino_t inode;
    pid_t process; /* a child of fork() must open the file anew */

    MDB_env *env;
    int descriptor;
    size_t page_size;
    int write_refusal;
    atomic_bool claimed;

    pthread_mutex_t lock; /* guards the rest, and LMDB's map */
    struct cg_mapping *mapping;
    bool writing;
    bool unmapped; /* LMDB lost its map while moving it */
};

static struct {
    pthread_mutex_t lock;
    cg_environment *first;
} registry = {.lock = PTHREAD_MUTEX_INITIALIZER};

static size_t used_bytes(const cg_header *header)
{
    return (header->last_page + 1) * header->free_list.page_size;
}

/* LMDB trusts the headers, so they are checked before it sees the file. */
static int read_newest_header(int file, cg_header *newest)
{
    cg_header headers[CG_HEADER_PAGES] = {0};
    struct stat facts;
    if (pread(file, &headers[0], sizeof *headers, 0) < 0)
        return errno;
    const off_t second = cg_header_is_sound(&headers[0]) ? headers[0].free_list.page_size : 4096;
    if (pread(file, &headers[1], sizeof *headers, second) < 0 || fstat(file, &facts) != 0)
        return errno;
    *newest = headers[headers[0].commit < headers[1].commit];
    if (!cg_header_is_lmdb(&headers[0]) && !cg_header_is_lmdb(&headers[1]))
        return facts.st_size ? MDB_INVALID : CG_STORE_TRUNCATED;
    if (facts.st_size < second * CG_HEADER_PAGES)
        return CG_STORE_TRUNCATED;
    if (!cg_header_is_sound(&headers[0]) || !cg_header_is_sound(&headers[1]) ||
        headers[1].free_list.page_size != second)
        return MDB_CORRUPTED;
    /* Reading past the end of a truncated file would raise SIGBUS. */
    return (uint64_t)facts.st_size < used_bytes(newest) ? CG_STORE_TRUNCATED : 0;
}

/* LMDB maps its lock file without allocating it, which on a full disk would raise SIGBUS. */
static int allocate_lock_file(const char *path)
{
    struct stat facts;
    const off_t size = (off_t)(MOST_READERS + 2) * 64;
    if (stat(path, &facts) == 0 && facts.st_blocks * 512 >= size)
        return 0;
    const int descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return errno;
    const int failure = posix_fallocate(descriptor, 0, size);
    close(descriptor);
    return failure;
}

static int open_lmdb(cg_environment *environment, const char *path, unsigned flags)
{
    MDB_env *env = NULL;
    MDB_stat facts;
    int failure = mdb_env_create(&env);
    if (failure)
        return failure;
    mdb_env_set_maxdbs(env, CG_TABLE_COUNT);
    mdb_env_set_maxreaders(env, MOST_READERS);
    mdb_env_set_mapsize(env, MAP_STEP); /* LMDB raises it to what the file uses */
    failure = mdb_env_open(env, path, flags | MDB_NOTLS, 0666);
    if (failure) {
        mdb_env_close(env);
        return failure;
    }
    mdb_env_get_fd(env, &environment->descriptor);
    mdb_env_stat(env, &facts);
    mdb_reader_check(env, NULL);
    environment->page_size = facts.ms_psize;
    environment->env = env;
    return 0;
}

static bool is_refusal(int failure)
{
    return failure == EACCES || failure == EROFS || failure == EPERM || failure == ENOSPC;
}

static int open_folder(cg_environment *environment, const char *directory)
{
    char lock_file[PATH_MAX];
    snprintf(lock_file, sizeof lock_file, "%s/lock.mdb", directory);
    int failure = allocate_lock_file(lock_file);
    const bool lockable = failure == 0;
    if (lockable)
        failure = open_lmdb(environment, directory, 0);
    environment->write_refusal = failure;
    return is_refusal(failure)
               ? open_lmdb(environment, directory, MDB_RDONLY | (lockable ? 0 : MDB_NOLOCK))
               : failure;
}

static cg_environment *new_environment(void)
{
    cg_environment *environment = calloc(1, sizeof *environment);
    if (environment) {
        environment->users = 1;
        pthread_mutex_init(&environment->lock, NULL);
    }
    return environment;
}

static void release_mapping(struct cg_mapping *mapping)
{
    if (mapping && --mapping->users == 0) {
        munmap((void *)mapping->bytes, mapping->size);
        free(mapping);
    }
}

static void free_environment(cg_environment *environment)
{
    release_mapping(environment->mapping);
    mdb_env_close(environment->env);
    pthread_mutex_destroy(&environment->lock);
    free(environment);
}

static int open_registered(const char *directory, int file, cg_environment **out)
{
    struct stat facts;
    cg_header header;
    if (fstat(file, &facts) != 0)
        return errno;
    for (*out = registry.first; *out; *out = (*out)->next) {
        if ((*out)->device == facts.st_dev && (*out)->inode == facts.st_ino &&
            (*out)->process == getpid()) {
            (*out)->users++;
            return 0;
        }
    }
    int failure = read_newest_header(file, &header);
    cg_environment *environment = failure ? NULL : new_environment();
    if (!environment)
        return failure ? failure : ENOMEM;
    failure = open_folder(environment, directory);
    if (failure) {
        free_environment(environment);
        return failure;
    }
    environment->device = facts.st_dev;
    environment->inode = facts.st_ino;
    environment->process = getpid();
    environment->next = registry.first;
    *out = registry.first = environment;
    return 0;
}

int cg_environment_open(const char *directory, cg_environment **out)
{
    char path[PATH_MAX];
    *out = NULL;
    if (snprintf(path, sizeof path, "%s/" CG_DATA_FILE, directory) >= PATH_MAX)
        return ENAMETOOLONG;
    const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return errno == ENOENT ? 0 : errno;
    pthread_mutex_lock(&registry.lock);
    const int failure = open_registered(directory, file, out);
    pthread_mutex_unlock(&registry.lock);
    close(file);
    return failure;
}

static int create_tables(cg_environment *environment)
{
    cg_txn txn = {.writing = true};
    txn.failure = mdb_txn_begin(environment->env, NULL, 0, &txn.handle);
    cg_txn_open_tables(&txn, true);
    return cg_txn_end(&txn, true);
}

int cg_environment_create(const char *path, bool locked, cg_environment **out)
{
    char lock_file[PATH_MAX];
    if (snprintf(lock_file, sizeof lock_file, "%s-lock", path) >= PATH_MAX)
        return ENAMETOOLONG;
    cg_environment *environment = new_environment();
    if (!environment)
        return ENOMEM;
    int failure = locked ? allocate_lock_file(lock_file) : 0;
    if (!failure)
        failure =
            open_lmdb(environment, path, MDB_NOSUBDIR | MDB_NOSYNC | (locked ? 0 : MDB_NOLOCK));
    if (locked)
        unlink(lock_file);
    if (!failure)
        failure = create_tables(environment);
    if (failure)
        free_environment(environment);
    *out = failure ? NULL : environment;
    return failure;
}

cg_environment *cg_environment_share(cg_environment *environment)
{
    pthread_mutex_lock(&registry.lock);
    environment->users++;
    pthread_mutex_unlock(&registry.lock);
    return environment;
}

void cg_environment_close(cg_environment *environment)
{
    if (!environment)
        return;
    pthread_mutex_lock(&registry.lock);
    if (--environment->users == 0) {
        cg_environment **link = &registry.first;
        while (*link && *link != environment)
            link = &(*link)->next;
        if (*link)
            *link = environment->next;
        free_environment(environment);
    }
    pthread_mutex_unlock(&registry.lock);
}

int cg_environment_write_refusal(const cg_environment *environment)
{
    return environment->write_refusal;
}

bool cg_environment_claim(cg_environment *environment)
{
    return !atomic_exchange(&environment->claimed, true);
}

void cg_environment_release(cg_environment *environment)
{
    atomic_store(&environment->claimed, false);
}

/* Lets LMDB's map hold what the file uses and `room` more. */
static int grow_lmdb_map(cg_environment *environment, uint64_t room)
{
    cg_header header = {0};
    MDB_envinfo info;
    int failure = read_newest_header(environment->descriptor, &header);
    if (failure)
        return failure;
    const size_t size = ((used_bytes(&header) + room) / MAP_STEP + 1) * MAP_STEP;
    mdb_env_info(environment->env, &info);
    if (size <= info.me_mapsize)
        return 0;
    if (environment->writing)
        return EBUSY;
    /* LMDB unmaps first, and cannot go on if it then finds no room. So ask beforehand. */
    void *probe = mmap(NULL, size - info.me_mapsize, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (probe == MAP_FAILED)
        return errno;
    munmap(probe, size - info.me_mapsize);
    failure = mdb_env_set_mapsize(environment->env, size);
    environment->unmapped = failure != 0;
    return failure;
}

static int begin_lmdb(cg_environment *environment, unsigned flags, MDB_txn **handle)
{
    int failure = environment->unmapped ? ENOMEM : MDB_MAP_RESIZED;
    for (int attempt = 0; failure == MDB_MAP_RESIZED && attempt < READ_ATTEMPTS; attempt++) {
        failure = attempt ? grow_lmdb_map(environment, 0) : 0;
        if (!failure)
            failure = mdb_txn_begin(environment->env, NULL, flags, handle);
    }
    return failure;
}

static int map_at_least(cg_environment *environment, size_t bytes)
{
    if (environment->mapping && environment->mapping->size >= bytes)
        return 0;
    struct cg_mapping *mapping = malloc(sizeof *mapping);
    if (!mapping)
        return ENOMEM;
    const size_t size = bytes + bytes / 8 + MAP_STEP;
    *mapping = (struct cg_mapping){
        mmap(NULL, size, PROT_READ, MAP_SHARED, environment->descriptor, 0), size, 1};
    if (mapping->bytes == MAP_FAILED) {
        const int failure = errno;
        free(mapping);
        return failure;
    }
    release_mapping(environment->mapping);
    environment->mapping = mapping;
    return 0;
}

static int read_header(const cg_environment *environment, size_t commit, cg_header *header)
{
    const off_t offset = (off_t)(commit % CG_HEADER_PAGES * environment->page_size);
    const ssize_t length = pread(environment->descriptor, header, sizeof *header, offset);
    struct stat facts;
    if (length < 0 || fstat(environment->descriptor, &facts) != 0)
        return errno;
    if (length != sizeof *header || !cg_header_is_sound(header) ||
        header->free_list.page_size != environment->page_size)
        return MDB_CORRUPTED;
    return (uint64_t)facts.st_size < used_bytes(header) ? CG_STORE_TRUNCATED : 0;
}

/* Points the transaction at the pages of `txn->header`. */
static void map_commit(cg_environment *environment, cg_txn *txn)
{
    if (!txn->failure)
        txn->failure = map_at_least(environment, used_bytes(&txn->header));
    if (txn->failure)
        return;
    const size_t count = txn->header.last_page + 1;
    txn->mapping = environment->mapping;
    txn->mapping->users++;
    txn->pages =
        (cg_pages){txn->mapping->bytes, environment->page_size, count, calloc(count / 8 + 1, 1)};
    if (txn->pages.checked)
        cg_txn_read_catalogue(txn);
    else
        txn->failure = ENOMEM;
}

static int end_unlocked(cg_txn *txn)
{
    struct cg_mapping *mapping = txn->mapping;
    const int failure = cg_txn_end(txn, false);
    release_mapping(mapping);
    return failure;
}

/* Damage to a header's number would bring back the commit before the last, which is whole. The
 * other header then leads to a later seal. */
static void check_other_header(cg_environment *environment, cg_txn *txn)
{
    cg_txn other = {0};
    other.failure = read_header(environment, txn->header.commit + 1, &other.header);
    if (other.failure || other.header.commit > txn->header.commit)
        return;
    map_commit(environment, &other);
    if (txn->format == 1 ? other.header.commit + 1 != txn->header.commit
                         : other.seal.commits > txn->seal.commits)
        cg_txn_fail(txn, MDB_CORRUPTED);
    if (end_unlocked(&other) == ENOMEM)
        cg_txn_fail(txn, ENOMEM);
}

static void begin(cg_environment *environment, bool writing, cg_txn *txn)
{
    *txn = (cg_txn){.writing = writing};
    txn->failure = begin_lmdb(environment, writing ? 0 : MDB_RDONLY, &txn->handle);
    if (txn->failure)
        return;
    const size_t commit = mdb_txn_id(txn->handle) - writing;
    txn->failure = read_header(environment, commit, &txn->header);
    if (txn->header.commit != commit)
        cg_txn_fail(txn, MDB_CORRUPTED);
    map_commit(environment, txn);
    if (!txn->failure)
        check_other_header(environment, txn);
}

int cg_environment_read(cg_environment *environment, cg_txn *txn)
{
    pthread_mutex_lock(&environment->lock);
    begin(environment, false, txn);
    for (int attempt = 1; txn->failure == MDB_CORRUPTED && attempt < READ_ATTEMPTS; attempt++) {
        end_unlocked(txn);
        begin(environment, false, txn);
    }
    pthread_mutex_unlock(&environment->lock);
    return txn->failure;
}

/* LMDB does not write a last page that it freed again, and the file would then look truncated.
 * So the file is made long, without taking space, before a commit, and cut to size after it. A
 * limit on the size of files may refuse the first; the commit then fails only if it must. */
static bool set_length(const cg_environment *environment, size_t bytes)
{
    return ftruncate(environment->descriptor, (off_t)bytes) == 0;
}

int cg_environment_write(cg_environment *environment, uint64_t room, cg_txn *txn)
{
    MDB_envinfo info;
    pthread_mutex_lock(&environment->lock);
    *txn = (cg_txn){.failure = environment->unmapped ? ENOMEM : 0};
    if (!txn->failure)
        txn->failure = grow_lmdb_map(environment, room);
    if (!txn->failure) {
        mdb_reader_check(environment->env, NULL); /* a dead reader would keep old pages in use */
        begin(environment, true, txn);
        environment->writing = true;
    }
    if (!txn->failure)
        cg_audit_free_list(txn);
    txn->lengthened = !txn->failure && mdb_env_info(environment->env, &info) == 0 &&
                      set_length(environment, info.me_mapsize);
    pthread_mutex_unlock(&environment->lock);
    return txn->failure;
}

int cg_environment_end(cg_environment *environment, cg_txn *txn, bool commit)
{
    struct cg_mapping *mapping = txn->mapping;
    const bool writing = txn->writing;
    const bool lengthened = txn->lengthened;
    const int failure = cg_txn_end(txn, commit);
    cg_header header = {0};
    if (lengthened && read_newest_header(environment->descriptor, &header) == 0)
        set_length(environment, used_bytes(&header));
    pthread_mutex_lock(&environment->lock);
    release_mapping(mapping);
    environment->writing &= !writing;
    pthread_mutex_unlock(&environment->lock);
    return failure;
}

size_t cg_environment_last_commit(const cg_txn *txn)
{
    const volatile cg_header *first = (const void *)txn->pages.bytes;
    const volatile cg_header *second = (const void *)(txn->pages.bytes + txn->pages.size);
    return first->commit > second->commit ? first->commit : second->commit;
}

/* LMDB lists its readers only as lines of text: the process, the thread and the commit. */
static int note_reader(const char *line, void *context)
{
    cg_oldest_reader *oldest = context;
    char *rest = NULL;
    const long process = strtol(line, &rest, 10);
    (void)strtoull(rest, &rest, 16);
    const size_t commit = strtoull(rest, NULL, 10);
    if (process > 0 && commit && commit < oldest->commit)
        *oldest = (cg_oldest_reader){process, commit};
    return 0;
}

cg_oldest_reader cg_environment_oldest_reader(cg_environment *environment)
{
    cg_oldest_reader oldest = {0, SIZE_MAX};
    mdb_reader_list(environment->env, note_reader, &oldest);
    return oldest;
}
