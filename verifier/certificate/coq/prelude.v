(* Rocq 9 prefers "From Stdlib", which Coq 8 does not know. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import List ZArith Lia.
Import ListNotations.

(** * 1. What is claimed. Only this part has to be read. *)

(* A ring with 1. Its product need not commute, so its elements may be blocks. *)
Record ring := {
  carrier :> Type;
  zero : carrier;
  one : carrier;
  opp : carrier -> carrier;
  add : carrier -> carrier -> carrier;
  mul : carrier -> carrier -> carrier;
  add_assoc : forall x y z, add x (add y z) = add (add x y) z;
  add_comm : forall x y, add x y = add y x;
  add_zero : forall x, add x zero = x;
  add_opp : forall x, add x (opp x) = zero;
  mul_assoc : forall x y z, mul x (mul y z) = mul (mul x y) z;
  one_mul : forall x, mul one x = x;
  mul_one : forall x, mul x one = x;
  mul_add : forall x y z, mul x (add y z) = add (mul x y) (mul x z);
  add_mul : forall x y z, mul (add x y) z = add (mul x z) (mul y z) }.
Declare Scope ring_scope.
Notation "x + y" := (add _ x y) : ring_scope.
Notation "x * y" := (mul _ x y) : ring_scope.
Open Scope ring_scope.

(* An integer in a ring: 1 + ... + 1, or its opposite. *)
Definition number (R : ring) (c : Z) : R :=
  match c with
  | Z0 => zero R
  | Zpos k => Pos.iter (add R (one R)) (zero R) k
  | Zneg k => opp R (Pos.iter (add R (one R)) (zero R) k)
  end.
Definition sum {R : ring} {X : Type} (xs : list X) (f : X -> R) : R :=
  fold_right (fun x rest => f x + rest) (zero R) xs.

(* Rows and columns count from 1. *)
Definition matrix (R : ring) := positive -> positive -> R.
Definition up_to (m : positive) : list positive := map Pos.of_nat (seq 1 (Pos.to_nat m)).
Definition matrix_product {R : ring} (m : positive) (A B : matrix R) : matrix R :=
  fun i k => sum (up_to m) (fun j => A i j * B j k).

(* A product multiplies a linear form U in A by a linear form V in B, once.
   Entry (i, k) of the result takes it as many times as W weighs that entry. *)
Record term := T { row : positive; column : positive; coefficient : Z }.
Record product := Product { U : list term; V : list term; W : list term }.
Definition form {R : ring} (terms : list term) (A : matrix R) : R :=
  sum terms (fun t => number R (coefficient t) * A (row t) (column t)).
Definition weight (terms : list term) (i k : positive) : Z :=
  fold_right (fun t rest => if (Pos.eqb (row t) i && Pos.eqb (column t) k)%bool
                            then (coefficient t + rest)%Z else rest) 0%Z terms.
Definition run {R : ring} (scheme : list product) (A B : matrix R) : matrix R :=
  fun i k => sum scheme (fun t => number R (weight (W t) i k) * (form (U t) A * form (V t) B)).

(* CLAIM *)

(** * 2. A checker, and the proof that it is sound *)

(* A map from positive numbers, as a binary tree. A key that is absent has the value [blank]. *)
Inductive tree (X : Type) := Leaf | Node (even : tree X) (here : X) (odd : tree X).
Arguments Leaf {X}.
Arguments Node {X}.

Fixpoint update {X} (blank : X) (key : positive) (change : X -> X) (t : tree X) : tree X :=
  match t, key with
  | Leaf, xH => Node Leaf (change blank) Leaf
  | Leaf, xO k => Node (update blank k change Leaf) blank Leaf
  | Leaf, xI k => Node Leaf blank (update blank k change Leaf)
  | Node l x r, xH => Node l (change x) r
  | Node l x r, xO k => Node (update blank k change l) x r
  | Node l x r, xI k => Node l x (update blank k change r)
  end.
Fixpoint everywhere {X} (test : X -> bool) (t : tree X) : bool :=
  match t with
  | Leaf => true
  | Node l x r => (test x && everywhere test l && everywhere test r)%bool
  end.

(* A table has a value for each entry of a matrix. A bilinear form is a table of tables of integers. *)
Definition table X := tree (tree X).
Definition update_at {X} (blank : X) (t : term) (change : X -> X) : table X -> table X :=
  update Leaf (row t) (update blank (column t) change).
Definition add_linear (c : Z) (v : list term) (start : table Z) : table Z :=
  fold_right (fun t => update_at 0%Z t (Z.add (c * coefficient t)%Z)) start v.
Definition add_bilinear (c : Z) (u v : list term) (start : table (table Z)) : table (table Z) :=
  if Z.eqb c 0 then start
  else fold_right (fun t => update_at Leaf t (add_linear (c * coefficient t)%Z v)) start u.

(* Entry (i, k) of the scheme's result, less d times that of the true product. *)
Definition residual (m : positive) (d : Z) (scheme : list product) (i k : positive) : table (table Z) :=
  fold_right (fun t => add_bilinear (weight (W t) i k) (U t) (V t))
    (fold_right (fun j => add_bilinear (- d)%Z [T i j 1] [T j k 1]) Leaf (up_to m)) scheme.
Definition multiple_of (modulus c : Z) : bool := Z.eqb c (modulus * (c / modulus))%Z.
Definition check (n m p : positive) (d modulus : Z) (scheme : list product) : bool :=
  forallb (fun i => forallb (fun k =>
    everywhere (everywhere (everywhere (everywhere (multiple_of modulus)))) (residual m d scheme i k))
    (up_to p)) (up_to n).

Lemma in_up_to i n : (i <= n)%positive -> In i (up_to n).
Proof.
  intro bound. apply in_map_iff. exists (Pos.to_nat i). split.
  - apply Pos2Nat.id.
  - apply in_seq. lia.
Qed.

Section Soundness.
Variable R : ring.
Notation o := (zero R).

Lemma zero_add (x : R) : o + x = x.
Proof. rewrite add_comm. apply add_zero. Qed.
Lemma add_swap (x y z : R) : x + (y + z) = y + (x + z).
Proof. rewrite !add_assoc, (add_comm R x y). reflexivity. Qed.
Lemma cancel (x y z : R) : x + z = y + z -> x = y.
Proof.
  intro same. rewrite <- (add_zero R x), <- (add_zero R y), <- (add_opp R z), !add_assoc, same.
  reflexivity.
Qed.
Lemma zero_mul (x : R) : o * x = o.
Proof. apply (cancel _ _ (o * x)). rewrite <- add_mul, !zero_add. reflexivity. Qed.
Lemma mul_zero (x : R) : x * o = o.
Proof. apply (cancel _ _ (x * o)). rewrite <- mul_add, !zero_add. reflexivity. Qed.

Lemma number_one : number R 1 = one R.
Proof. apply add_zero. Qed.
Lemma number_opp c : number R (- c)%Z + number R c = o.
Proof. destruct c; simpl; [apply add_zero | rewrite add_comm; apply add_opp | apply add_opp]. Qed.
Lemma number_succ c : number R (Z.succ c) = one R + number R c.
Proof.
  assert (upward : forall a, (0 <= a)%Z -> number R (Z.succ a) = one R + number R a).
  { intros [|k|k] sign; [reflexivity | | lia].
    replace (Z.succ (Zpos k)) with (Zpos (Pos.succ k)) by lia. apply Pos.iter_succ. }
  destruct (Z.le_gt_cases 0 c) as [sign|sign]; [apply upward, sign|].
  apply (cancel _ _ (number R (- c)%Z)).
  rewrite <- add_assoc, (add_comm R (number R c)), number_opp.
  replace (- c)%Z with (Z.succ (- Z.succ c)) by lia.
  rewrite (upward (- Z.succ c)%Z) by lia.
  rewrite add_swap, (add_comm R (number R (Z.succ c))), number_opp. reflexivity.
Qed.

(* Two functions on the integers that start alike and take the same steps are equal. *)
Lemma same_steps (f g : Z -> R) (step : R) :
  f 0%Z = g 0%Z -> (forall c, f (Z.succ c) = step + f c) -> (forall c, g (Z.succ c) = step + g c) ->
  forall c, f c = g c.
Proof.
  intros start f_step g_step. apply Z.peano_ind; [exact start | |]; intros c same.
  - rewrite f_step, g_step, same. reflexivity.
  - apply (cancel _ _ step). rewrite !(add_comm R _ step), <- f_step, <- g_step, Z.succ_pred. exact same.
Qed.
Lemma number_add a b : number R (a + b)%Z = number R a + number R b.
Proof.
  revert a. apply (same_steps _ _ (one R)); intros.
  - symmetry. apply zero_add.
  - rewrite Z.add_succ_l. apply number_succ.
  - rewrite number_succ, add_assoc. reflexivity.
Qed.
Lemma number_mul a b : number R (a * b)%Z = number R a * number R b.
Proof.
  revert a. apply (same_steps _ _ (number R b)); intros.
  - symmetry. apply zero_mul.
  - rewrite Z.mul_succ_l, number_add. apply add_comm.
  - rewrite number_succ, add_mul, one_mul. reflexivity.
Qed.
(* Integers commute with everything. Nothing else is ever moved past a factor. *)
Lemma number_central (x : R) c : x * number R c = number R c * x.
Proof.
  revert c. apply (same_steps _ _ x); intros.
  - simpl. rewrite mul_zero, zero_mul. reflexivity.
  - rewrite number_succ, mul_add, mul_one. reflexivity.
  - rewrite number_succ, add_mul, one_mul. reflexivity.
Qed.

Fixpoint total {X} (value : positive -> X -> R) (t : tree X) : R :=
  match t with
  | Leaf => o
  | Node l x r => value xH x + (total (fun k => value (xO k)) l + total (fun k => value (xI k)) r)
  end.
Lemma total_update X (blank : X) change gain key : forall value t,
  (forall k, value k blank = o) -> (forall x, value key (change x) = gain + value key x) ->
  total value (update blank key change t) = gain + total value t.
Proof.
  induction key as [key IH|key IH|]; intros value [|l x r] blank_is_zero gains; simpl;
    rewrite ?IH, ?gains, ?blank_is_zero by auto; simpl;
    rewrite ?zero_add, ?add_zero, <- ?add_assoc, ?(add_swap _ gain); reflexivity.
Qed.
Lemma total_zero X (test : X -> bool) t : forall value,
  (forall k x, test x = true -> value k x = o) -> everywhere test t = true -> total value t = o.
Proof.
  induction t as [|l IHl x r IHr]; simpl; intros value vanishes passed; [reflexivity|].
  apply andb_prop in passed as [passed odd]. apply andb_prop in passed as [here even].
  rewrite vanishes, IHl, IHr, !add_zero by auto. reflexivity.
Qed.

Definition table_total {X} (value : positive -> positive -> X -> R) : table X -> R :=
  total (fun i => total (value i)).
Lemma table_update X (blank : X) change gain t value start :
  (forall i j, value i j blank = o) ->
  (forall x, value (row t) (column t) (change x) = gain + value (row t) (column t) x) ->
  table_total value (update_at blank t change start) = gain + table_total value start.
Proof. intros. apply total_update; [reflexivity|]. intro. apply total_update; auto. Qed.
Lemma table_zero X (test : X -> bool) t value :
  (forall i j x, test x = true -> value i j x = o) ->
  everywhere (everywhere test) t = true -> table_total value t = o.
Proof. intro vanishes. apply total_zero. intros i line. apply total_zero, vanishes. Qed.

Variables A B : matrix R.
Definition linear : table Z -> R := table_total (fun j k c => number R c * B j k).
Definition bilinear : table (table Z) -> R := table_total (fun i j v => A i j * linear v).

Lemma linear_add c v start : linear (add_linear c v start) = number R c * form v B + linear start.
Proof.
  unfold form. induction v as [|t v IH]; simpl.
  - rewrite mul_zero, zero_add. reflexivity.
  - rewrite mul_add, <- add_assoc, <- IH. apply table_update; intros.
    + apply zero_mul.
    + rewrite number_add, number_mul, add_mul, mul_assoc. reflexivity.
Qed.
Lemma bilinear_add c u v start :
  bilinear (add_bilinear c u v start) = number R c * (form u A * form v B) + bilinear start.
Proof.
  unfold add_bilinear. destruct (Z.eqb_spec c 0) as [->|_].
  { simpl. rewrite zero_mul, zero_add. reflexivity. }
  unfold form at 1. induction u as [|t u IH]; simpl.
  - rewrite zero_mul, mul_zero, zero_add. reflexivity.
  - rewrite add_mul, mul_add, <- add_assoc, <- IH. apply table_update; intros.
    + apply mul_zero.
    + rewrite linear_add, mul_add, mul_assoc, number_central, number_mul, !mul_assoc. reflexivity.
Qed.
Lemma bilinear_residual m d scheme i k :
  bilinear (residual m d scheme i k) = run scheme A B i k + number R (- d)%Z * matrix_product m A B i k.
Proof.
  unfold residual, run, matrix_product. induction scheme as [|t scheme IH]; simpl.
  - rewrite zero_add. induction (up_to m) as [|j js IH]; simpl.
    + symmetry. apply mul_zero.
    + rewrite bilinear_add, IH, mul_add. unfold form. simpl. rewrite !add_zero, !one_mul. reflexivity.
  - rewrite bilinear_add, IH. apply add_assoc.
Qed.

Theorem check_sound n m p d modulus scheme :
  check n m p d modulus scheme = true -> number R modulus = o ->
  forall i k, (i <= n)%positive -> (k <= p)%positive ->
  run scheme A B i k = number R d * matrix_product m A B i k.
Proof.
  unfold check. intros passed characteristic i k row_bound column_bound.
  rewrite forallb_forall in passed. specialize (passed i (in_up_to _ _ row_bound)).
  rewrite forallb_forall in passed. specialize (passed k (in_up_to _ _ column_bound)).
  apply (cancel _ _ (number R (- d)%Z * matrix_product m A B i k)).
  rewrite <- bilinear_residual, <- add_mul, (add_comm R (number R d)), number_opp, zero_mul.
  revert passed. apply table_zero. intros i' j v passed.
  replace (linear v) with o; [apply mul_zero | symmetry].
  revert passed. apply table_zero. intros j' k' c multiple. apply Z.eqb_eq in multiple.
  rewrite multiple, number_mul, characteristic, !zero_mul. reflexivity.
Qed.

Corollary sound_without_denominator n m p modulus scheme :
  check n m p 1 modulus scheme = true -> number R modulus = o ->
  forall i k, (i <= n)%positive -> (k <= p)%positive -> run scheme A B i k = matrix_product m A B i k.
Proof. intros passed **. rewrite (check_sound _ _ _ _ _ _ passed), number_one, one_mul; auto. Qed.

Corollary sound_with_denominator n m p d scheme (inverse : R) :
  check n m p d 0 scheme = true -> inverse * number R d = one R ->
  forall i k, (i <= n)%positive -> (k <= p)%positive ->
  inverse * run scheme A B i k = matrix_product m A B i k.
Proof. intros passed inverts **. rewrite (check_sound _ _ _ _ _ _ passed), mul_assoc, inverts, one_mul; auto. Qed.
End Soundness.
